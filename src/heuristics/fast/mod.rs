//! Shortcuts that reach a rule's plan without rescanning every open cell.
