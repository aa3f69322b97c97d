//! Checks a library file without running it. Loading a truncated one would end the process, and
//! loading a stranger's would run its start-up code.

use object::{Architecture, Object, ObjectSection, ObjectSegment};
use weiyi_abi::VERSION_SYMBOL;

const MAGICS: [&[u8]; 3] = [b"\x7FELF", b"\xCF\xFA\xED\xFE", b"MZ"];

pub(super) fn inspect(bytes: &[u8]) -> Result<(), String> {
    let damaged = || "the library is truncated or damaged; copy or build it again".to_owned();
    if bytes.is_empty() {
        return Err("the file is empty; copy or build the library again".into());
    }
    if !MAGICS.iter().any(|magic| bytes.starts_with(magic)) {
        return Err("this is not a shared library; a plugin is a crate built as a `cdylib`".into());
    }
    let file = object::File::parse(bytes).map_err(|_| damaged())?;
    let mut ranges = (file.segments().map(|segment| segment.file_range()))
        .chain(file.sections().filter_map(|section| section.file_range()));
    if ranges.any(|(offset, size)| offset.saturating_add(size) > bytes.len() as u64) {
        return Err(damaged());
    }

    let here = std::env::consts::ARCH;
    let foreign = match file.architecture() {
        Architecture::X86_64 => here != "x86_64",
        Architecture::Aarch64 => here != "aarch64",
        _ => matches!(here, "x86_64" | "aarch64"),
    };
    if foreign {
        return Err(format!(
            "the library is built for {:?}; build it for {here}",
            file.architecture()
        ));
    }

    // Mach-O puts an underscore before every name.
    let mut exports = file.exports().map_err(|_| damaged())?.flatten();
    if !exports.any(|export| {
        export.name().name().is_some_and(|name| name.ends_with(VERSION_SYMBOL.as_bytes()))
    }) {
        return Err(format!(
            "this library is not a Weiyi plugin (it does not export {VERSION_SYMBOL}); build it with `weiyi_engine::export!`"
        ));
    }
    Ok(())
}
