//! Faults that the random programs found, shrunk.
