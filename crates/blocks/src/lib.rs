//! Forth block files.
