//! The examples in the chapters, run as doctests.
