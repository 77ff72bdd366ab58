mod bins;
mod qm;
mod support;
