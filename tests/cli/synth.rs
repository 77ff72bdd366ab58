use crate::support::Sandbox;

#[test]
fn ecp5_reports_clock_and_area() {
    let report =
        Sandbox::new().run("synth mcoder-enc --target ecp5 --seeds 1 --json").exits(0).json();
    assert_eq!(
        (&report["core"], &report["brams"], &report["dsps"]),
        (&"mcoder-enc".into(), &1.into(), &0.into())
    );
    assert!(report["fmax_mhz"].as_f64().unwrap() > 100.0, "{report}");
    assert!((300..=1500).contains(&report["luts"].as_u64().unwrap()), "{report}");
    assert!(
        report["ffs"].as_u64().unwrap() > 100 && report["critical_path"]["nets"][0].is_string()
    );
}
