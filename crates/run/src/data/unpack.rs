//! Compressed files: gzip, bzip2 and xz, each with any number of members.

use std::io::{self, ErrorKind, Read};

use super::{ReadResult, excerpt};

/// A few kilobytes can unpack to more than any memory. A larger data set can still be read once it is unpacked.
const MAX_UNPACKED_BYTES: u64 = 2 << 30;
/// A server may compress a compressed file again, but a file can also be made to unpack to itself.
const MAX_LAYERS: usize = 3;
/// In KiB. `xz -9` needs 65 MiB for its dictionary, and a header may ask for 4 GiB.
const MAX_XZ_MEMORY: u32 = 1 << 20;

/// Counts all that one file unpacks to, over its layers and members.
pub struct Unpacker {
    limit: u64,
    used: u64,
}

impl Unpacker {
    pub fn new() -> Self {
        Self { limit: MAX_UNPACKED_BYTES, used: 0 }
    }

    /// The bytes inside all layers of compression. Those of any other file stay as they are.
    pub fn unpack(&mut self, mut bytes: Vec<u8>) -> ReadResult<Vec<u8>> {
        for _ in 0..=MAX_LAYERS {
            let Some((format, stream)) = decoder(&bytes) else { return Ok(bytes) };
            bytes = self.read(format, stream)?;
        }
        Err(format!("the file is compressed more than {MAX_LAYERS} times over"))
    }

    /// Reads to the end, where each format compares its checksum.
    pub fn read(&mut self, format: &str, stream: impl Read) -> ReadResult<Vec<u8>> {
        let mut bytes = Vec::new();
        let allowed = self.limit - self.used;
        stream.take(allowed + 1).read_to_end(&mut bytes).map_err(|error| complaint(format, &error))?;
        if bytes.len() as u64 > allowed {
            return Err(format!("it unpacks to more than the limit of {} MiB; unpack it first", self.limit >> 20));
        }
        self.used += bytes.len() as u64;
        bytes.shrink_to_fit();
        Ok(bytes)
    }
}

fn decoder(bytes: &[u8]) -> Option<(&'static str, Box<dyn Read + '_>)> {
    match bytes {
        [0x1f, 0x8b, ..] => Some(("gzip", Box::new(flate2::bufread::MultiGzDecoder::new(bytes)))),
        // The block size is followed by the mark of a block, or by that of the stream's end.
        [b'B', b'Z', b'h', b'1'..=b'9', b'1' | 0x17, ..] => {
            Some(("bzip2", Box::new(bzip2::bufread::MultiBzDecoder::new(bytes))))
        }
        [0xfd, b'7', b'z', b'X', b'Z', ..] => {
            Some(("xz", Box::new(lzma_rust2::XzReader::new_mem_limit(bytes, true, MAX_XZ_MEMORY))))
        }
        _ => None,
    }
}

fn complaint(format: &str, error: &io::Error) -> String {
    match error.kind() {
        ErrorKind::OutOfMemory => format!("there is not enough memory to unpack the {format} data"),
        _ => format!("the {format} data is cut off or damaged ({})", excerpt(&error.to_string(), 80)),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn gzip(bytes: &[u8]) -> Vec<u8> {
        let mut packed = Vec::new();
        flate2::read::GzEncoder::new(bytes, flate2::Compression::fast()).read_to_end(&mut packed).unwrap();
        packed
    }

    #[test]
    fn the_limit_holds_for_all_members_together() {
        let small = || Unpacker { limit: 1 << 20, used: 0 };
        let half = gzip(&vec![b'1'; 1 << 19]);
        assert_eq!(small().unpack(half.repeat(2)).unwrap().len(), 1 << 20);
        assert!(small().unpack([half.repeat(2), gzip(b"1")].concat()).unwrap_err().contains("limit of 1 MiB"));

        let mut unpacker = small();
        assert!(unpacker.unpack(half.clone()).is_ok());
        assert!(unpacker.unpack(half.repeat(2)).is_err());
        assert!(small().read("endless", io::repeat(0)).unwrap_err().contains("limit of 1 MiB"));
    }
}
