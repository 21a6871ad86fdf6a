//! Tests of the `fourfold` command, as a user runs it.

mod blocks;
#[cfg(target_os = "linux")]
mod cable;
mod cmforth;
mod cmforth_library;
mod cmforth_period;
mod command_line;
#[cfg(target_os = "linux")]
mod connect;
#[cfg(target_os = "linux")]
mod connect_ga144;
mod connect_noise;
#[cfg(unix)]
mod debugger;
mod disk_edits;
#[cfg(unix)]
mod disk_failures;
mod disk_forms;
mod disks;
mod doc;
mod f83;
mod fig;
mod fig_discs;
mod fig_hardware;
mod fig_hobby;
mod fig_model;
mod fig_sbc;
#[cfg(target_os = "linux")]
mod foreign_keys;
mod forth;
mod ga144;
mod ga144_boards;
mod ga144_chip;
mod ga144_syntaxes;
mod glossaries;
mod harness;
#[cfg(target_os = "linux")]
mod help;
mod images;
mod killing;
#[cfg(unix)]
mod manual;
mod nc4000_chip;
mod nc4000_pins;
mod nc4000_proms;
mod overflow;
mod pc_screen;
mod pc_timer;
mod pc_timing;
mod polyforth;
mod polyforth_chip;
mod polyforth_clock;
mod polyforth_disk;
mod polyforth_flash;
mod polyforth_source;
#[cfg(target_os = "linux")]
mod progress;
#[cfg(target_os = "linux")]
mod pty;
mod recorded;
#[cfg(target_os = "linux")]
mod signals;
mod snapshots;
mod sources;
#[cfg(target_os = "linux")]
mod terminal;
