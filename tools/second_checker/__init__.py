"""A second checker of pepcert's certificates for one N, written from the format pages and not from the Rust source."""
