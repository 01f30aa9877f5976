//! `kurbo INPUT OUTPUT` does svgnorm's job with kurbo, on a file or a folder.
//! It parses no XML: it only looks for ` d="`.

use std::{env, fs, io, path::Path};

fn convert(svg: &str) -> io::Result<Vec<u8>> {
    let mut out = Vec::with_capacity(2 * svg.len());
    let mut rest = svg;
    while let Some((before, value)) = rest.split_once(" d=\"") {
        let (data, after) = value.split_at(value.find('"').unwrap_or(value.len()));
        out.extend_from_slice(before.as_bytes());
        out.extend_from_slice(b" d=\"");
        match kurbo::BezPath::from_svg(data) {
            Ok(path) => path.write_to(&mut out)?,
            Err(_) => out.extend_from_slice(data.as_bytes()),
        }
        rest = after;
    }
    out.extend_from_slice(rest.as_bytes());
    Ok(out)
}

fn run(input: &Path, output: &Path, is_folder: bool) -> io::Result<()> {
    if !is_folder {
        return fs::write(output, convert(&fs::read_to_string(input)?)?);
    }
    fs::create_dir(output)?;
    for entry in fs::read_dir(input)? {
        let entry = entry?;
        let target = output.join(entry.file_name());
        run(&entry.path(), &target, entry.file_type()?.is_dir())?;
    }
    Ok(())
}

fn main() -> io::Result<()> {
    let arguments: Vec<String> = env::args().collect();
    let input = Path::new(&arguments[1]);
    run(input, Path::new(&arguments[2]), input.is_dir())
}
