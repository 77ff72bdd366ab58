//! Unary, Rice and Exp-Golomb codes.
