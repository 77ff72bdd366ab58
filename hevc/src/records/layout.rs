//! How the fields of a record lie in a beat, and how they read as text.

use std::fmt;

/// The number of a beat's first TUSER bit, counted on from TDATA.
pub const USER: u32 = 256;

/// A record as it stands on a port.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Packed {
    /// The lowest bits first.
    pub data: [u32; 8],
    pub user: u32,
}

impl Packed {
    /// No field crosses a 32-bit boundary.
    pub fn get(&self, lsb: u32, width: u32) -> u32 {
        let word = self.data.get(lsb as usize / 32).unwrap_or(&self.user);
        (word >> (lsb % 32)) % (1 << width)
    }

    pub fn put(&mut self, lsb: u32, width: u32, value: u32) {
        let word = self.data.get_mut(lsb as usize / 32).unwrap_or(&mut self.user);
        *word |= (value % (1 << width)) << (lsb % 32);
    }
}

/// Where a field is. The items of an array lie `width` apart, rounded up to a power of two.
#[derive(Clone, Copy, Debug)]
pub struct Place {
    pub name: &'static str,
    pub lsb: u32,
    pub width: u32,
    pub items: u32,
    pub is_signed: bool,
}

impl Place {
    /// The lowest bit of each item.
    pub fn starts(self) -> impl Iterator<Item = u32> {
        (0..self.items).map(move |item| self.lsb + item * self.width.next_power_of_two())
    }
}

pub(super) trait Value: Copy + PartialEq + Default {
    const ITEMS: u32 = 1;
    const IS_SIGNED: bool;
    fn unpack(beat: &Packed, lsb: u32, width: u32) -> Self;
    fn pack(self, beat: &mut Packed, lsb: u32, width: u32);
    fn write(self, f: &mut fmt::Formatter) -> fmt::Result;
}

macro_rules! scalar {
    ($type:ty, $is_signed:literal, $extend:expr) => {
        impl Value for $type {
            const IS_SIGNED: bool = $is_signed;

            fn unpack(beat: &Packed, lsb: u32, width: u32) -> Self {
                $extend(beat.get(lsb, width), width)
            }

            fn pack(self, beat: &mut Packed, lsb: u32, width: u32) {
                beat.put(lsb, width, self as u32);
            }

            fn write(self, f: &mut fmt::Formatter) -> fmt::Result {
                write!(f, "{}", i64::from(self))
            }
        }
    };
}

scalar!(bool, false, |bits: u32, _| bits != 0);
scalar!(u32, false, |bits: u32, _| bits);
scalar!(i16, true, |bits: u32, width: u32| (bits as i16) << (16 - width) >> (16 - width));

impl<T: Value, const N: usize> Value for [T; N]
where
    Self: Default,
{
    const ITEMS: u32 = N as u32;
    const IS_SIGNED: bool = T::IS_SIGNED;

    fn unpack(beat: &Packed, lsb: u32, width: u32) -> Self {
        std::array::from_fn(|n| T::unpack(beat, lsb + n as u32 * width.next_power_of_two(), width))
    }

    fn pack(self, beat: &mut Packed, lsb: u32, width: u32) {
        for (n, item) in (0..).zip(self) {
            item.pack(beat, lsb + n * width.next_power_of_two(), width);
        }
    }

    fn write(self, f: &mut fmt::Formatter) -> fmt::Result {
        for (n, item) in self.into_iter().enumerate() {
            f.write_str(if n == 0 { "" } else { "," })?;
            item.write(f)?;
        }
        Ok(())
    }
}

/// Each record: its type, its name in text, and each field as `name: type = lowest bit, width`.
/// Their order gives the kind numbers.
macro_rules! records {
    ($($(#[$about:meta])* $record:ident $name:literal {
        $($(#[$note:meta])* $field:ident: $type:ty = $lsb:expr, $width:literal;)*
    })*) => {
        $(
            $(#[$about])*
            #[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
            pub struct $record { $($(#[$note])* pub $field: $type,)* }

            impl From<$record> for Record {
                #[inline]
                fn from(record: $record) -> Self {
                    Self::$record(record)
                }
            }

            impl Body for $record {
                const KIND: Kind = Kind::$record;

                #[inline]
                fn of(record: &Record) -> Option<Self> {
                    if let Record::$record(body) = record { Some(*body) } else { None }
                }
            }
        )*

        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Record { $($record($record),)* }

        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
        pub enum Kind { $($record,)* }

        impl Kind {
            pub const ALL: &[Self] = &[$(Self::$record,)*];
            pub const NAMES: &[&str] = &[$($name,)*];

            pub fn fields(self) -> &'static [Place] {
                match self {
                    $(Self::$record => &[$(Place {
                        name: stringify!($field),
                        lsb: $lsb,
                        width: $width,
                        items: <$type as Value>::ITEMS,
                        is_signed: <$type as Value>::IS_SIGNED,
                    },)*],)*
                }
            }
        }

        impl Record {
            pub fn kind(&self) -> Kind {
                match self { $(Self::$record(_) => Kind::$record,)* }
            }

            pub fn pack(&self) -> Packed {
                let mut beat = Packed { user: self.kind() as u32, ..Packed::default() };
                match self {
                    $(Self::$record(body) => { $(body.$field.pack(&mut beat, $lsb, $width);)* })*
                }
                beat
            }

            /// `None` for a kind that does not exist. Bits outside the fields are ignored.
            pub fn unpack(beat: &Packed) -> Option<Self> {
                Some(match Kind::ALL.get(beat.get(USER, KIND_BITS) as usize)? {
                    $(Kind::$record => Self::$record($record {
                        $($field: Value::unpack(beat, $lsb, $width),)*
                    }),)*
                })
            }
        }

        /// The record's name, and the fields that are not zero.
        impl std::fmt::Display for Record {
            fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
                f.write_str(self.kind().name())?;
                match self {
                    $(Self::$record(body) => { $(
                        if body.$field != <$type>::default() {
                            f.write_str(concat!(" ", stringify!($field), "="))?;
                            body.$field.write(f)?;
                        }
                    )* })*
                }
                Ok(())
            }
        }
    };
}
pub(super) use records;
