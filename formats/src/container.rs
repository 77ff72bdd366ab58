//! The container that `encode` writes and `decode` reads. See docs/formats.md.

use std::io::{self, BufReader, BufWriter, Read, Write};

use crc32fast::Hasher;
use flate2::Compression;
use flate2::bufread::DeflateDecoder;
use flate2::write::DeflateEncoder;

use crate::model::{Model, Restorer};
use crate::{Coder, Data, Error, Result};

const MAGIC: [u8; 4] = *b"RNRM";
const VERSION: u8 = 1;
const HEADER_BYTES: u64 = 8;
const TRAILER_BYTES: u64 = 24;
/// The longest original file.
const MAX_LENGTH: u64 = 1 << 40;

/// Counts and checksums what passes through it, and refuses more than `limit` bytes.
struct Tally<W> {
    inner: W,
    hasher: Hasher,
    count: u64,
    limit: u64,
}

impl<W> Tally<W> {
    fn new(inner: W, limit: u64) -> Self {
        Self { inner, hasher: Hasher::new(), count: 0, limit }
    }

    fn checksum(&self) -> u32 {
        self.hasher.clone().finalize()
    }
}

impl<W: Write> Write for Tally<W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if self.count + bytes.len() as u64 > self.limit {
            return Err(io::Error::new(
                io::ErrorKind::InvalidData,
                "it holds more than its stated length",
            ));
        }
        let count = self.inner.write(bytes)?;
        self.hasher.update(&bytes[..count]);
        self.count += count as u64;
        Ok(count)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.inner.flush()
    }
}

fn checksum(data: &Data) -> Result<u32> {
    let mut tally = Tally::new(io::sink(), u64::MAX);
    io::copy(&mut data.reader(), &mut tally).map_err(data.io())?;
    Ok(tally.checksum())
}

/// Writes a container around the payload that is written to it.
pub struct Writer<W> {
    output: Tally<W>,
    /// The trailer, apart from its last field.
    trailer: Vec<u8>,
}

impl<W: Write> Writer<W> {
    /// `name` names the output in errors.
    pub fn new(
        name: &str,
        output: W,
        coder: &Coder,
        model: Model,
        original: &Data,
    ) -> Result<Self> {
        if original.length() > MAX_LENGTH {
            return Err(original.error(MAX_LENGTH, "a container holds at most 1 TiB"));
        }
        let model_number = Model::ALL.iter().take_while(|&&known| known != model).count();
        let mut output = Tally::new(output, u64::MAX);
        let header =
            [MAGIC, [VERSION, coder.number() as u8, coder.parameter_byte(), model_number as u8]];
        output.write_all(header.as_flattened()).map_err(Error::io(name))?;
        if model == Model::Bilevel {
            let mut frame =
                BufWriter::new(DeflateEncoder::new(&mut output, Compression::default()));
            model.survey(original, &mut frame)?;
            let deflater = frame.into_inner().map_err(io::Error::from);
            deflater.and_then(DeflateEncoder::finish).map_err(Error::io(name))?;
        }
        let lengths = [output.count - HEADER_BYTES, original.length()].map(u64::to_le_bytes);
        Ok(Self {
            output,
            trailer: [lengths.as_flattened(), &checksum(original)?.to_le_bytes()].concat(),
        })
    }

    pub fn finish(mut self) -> io::Result<()> {
        self.output.write_all(&self.trailer)?;
        self.output.write_all(&self.output.checksum().to_le_bytes())
    }
}

impl<W: Write> Write for Writer<W> {
    fn write(&mut self, payload: &[u8]) -> io::Result<usize> {
        self.output.write(payload)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.output.flush()
    }
}

/// A container whose own checksum holds.
pub struct Container {
    pub coder: Coder,
    pub payload: Data,
    model: Model,
    frame: Data,
    /// Of the original file.
    pub length: u64,
    checksum: u32,
}

impl Container {
    pub fn open(file: &Data) -> Result<Self> {
        let mut header = Vec::new();
        file.reader().take(HEADER_BYTES).read_to_end(&mut header).map_err(file.io())?;
        if header.is_empty() || !MAGIC.starts_with(&header[..header.len().min(4)]) {
            return Err(file.error(0, "not a Renorm container (a --raw payload cannot be decoded)"));
        }
        if let Some(version) = header.get(4).filter(|&&version| version != VERSION) {
            return Err(file.error(
                4,
                format!("container version {version}; this release reads version {VERSION}"),
            ));
        }
        if file.length() < HEADER_BYTES + TRAILER_BYTES {
            return Err(file.error(file.length(), "the container is cut short"));
        }
        let trailer = file.length() - TRAILER_BYTES;
        let field = |offset: u64, size: usize| -> Result<u64> {
            let mut bytes = [0; 8];
            file.part(trailer + offset..file.length())
                .read_exact(&mut bytes[..size])
                .map_err(file.io())?;
            Ok(u64::from_le_bytes(bytes))
        };
        if u64::from(checksum(&file.part(0..trailer + 20))?) != field(20, 4)? {
            return Err(
                file.error(trailer + 20, "wrong checksum: the container is damaged or cut short")
            );
        }

        if usize::from(header[5]) >= Coder::NAMES.len() {
            return Err(file.error(5, "unknown coder"));
        }
        let coder = Coder::of_parameter_byte(header[5].into(), header[6])
            .ok_or_else(|| file.error(6, "illegal parameter"))?;
        let model = *Model::ALL
            .get(usize::from(header[7]))
            .ok_or_else(|| file.error(7, "unknown model"))?;
        let (frame_length, length) = (field(0, 8)?, field(8, 8)?);
        if frame_length > trailer - HEADER_BYTES {
            return Err(file.error(trailer, "the frame is longer than the container"));
        }
        if length > MAX_LENGTH {
            return Err(file.error(
                trailer + 8,
                format!("a length of {length} bytes is over the limit of 1 TiB"),
            ));
        }
        let payload = HEADER_BYTES + frame_length;
        let (frame, payload) = (file.part(HEADER_BYTES..payload), file.part(payload..trailer));
        Ok(Self { coder, payload, model, frame, length, checksum: field(16, 4)? as u32 })
    }

    /// Writes the original file to `output`, called `name`. `decode` feeds the bins to the restorer
    /// that it is given, and says whether the payload held them all.
    pub fn restore<E: From<Error>>(
        &self,
        name: &str,
        output: impl Write,
        decode: impl FnOnce(&mut dyn Restorer) -> std::result::Result<io::Result<bool>, E>,
    ) -> std::result::Result<(), E> {
        let blame = |error: io::Error| match error.kind() {
            io::ErrorKind::InvalidData
            | io::ErrorKind::InvalidInput
            | io::ErrorKind::UnexpectedEof => {
                self.frame.error(0, format!("the container is damaged: {error}"))
            }
            _ => Error::io(name)(error),
        };
        let mut output = Tally::new(output, self.length);
        let frame = BufReader::new(DeflateDecoder::new(self.frame.reader()));
        let mut restorer =
            self.model.restorer(self.length, frame, BufWriter::new(&mut output)).map_err(blame)?;
        if !decode(restorer.as_mut())?.map_err(blame)? {
            return Err(self
                .payload
                .error(self.payload.length(), "the payload does not hold the stated length")
                .into());
        }
        restorer.finish().map_err(blame)?;
        drop(restorer);
        if (output.count, output.checksum()) != (self.length, self.checksum) {
            return Err(self
                .payload
                .error(0, "the decoded file does not match its checksum")
                .into());
        }
        Ok(())
    }
}
