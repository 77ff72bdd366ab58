//! A core's Verilog parameters.

/// A Verilog parameter.
#[derive(Clone, Copy, Debug)]
pub struct Parameter {
    pub name: &'static str,
    pub default: u32,
    pub legal: Legal,
    pub meaning: &'static str,
}

#[derive(Clone, Copy, Debug)]
pub enum Legal {
    Between(u32, u32),
    OneOf(&'static [u32]),
}

impl Legal {
    pub fn allows(self, value: u32) -> bool {
        match self {
            Self::Between(least, most) => (least..=most).contains(&value),
            Self::OneOf(values) => values.contains(&value),
        }
    }
}

impl std::fmt::Display for Legal {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Self::Between(least, most) => write!(f, "{least} to {most}"),
            Self::OneOf(values) => {
                let values: Vec<String> = values.iter().map(u32::to_string).collect();
                write!(f, "one of {}", values.join(", "))
            }
        }
    }
}

/// Parameter values by name.
pub type Settings = &'static [(&'static str, u32)];
