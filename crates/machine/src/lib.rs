//! What every Fourfold computer has in common: the machine trait, time, console, disks and images.
