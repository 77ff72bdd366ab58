fn main() {
    cxx_build::bridge("src/model/ffi.rs").file("cpp/host.cc").std("c++17").compile("renorm_host");
    for path in ["src/model/ffi.rs", "cpp"] {
        println!("cargo::rerun-if-changed={path}");
    }
    println!("cargo::rustc-link-lib=dl");
}
