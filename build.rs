fn main() {
    // These folders are embedded in the command.
    for folder in ["rtl", "boards", "testbenches", "constraints"] {
        println!("cargo::rerun-if-changed={folder}");
    }
}
