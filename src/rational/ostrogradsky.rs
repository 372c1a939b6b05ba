//! The ostrogradsky module.
