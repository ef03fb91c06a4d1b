//! A scratch file passes data to or from another program.

use std::{fs::File, io, path::PathBuf};

/// The file is deleted when this value is dropped. On Linux it has no name in any folder, so the
/// system deletes it even if the game is killed.
pub struct ScratchFile {
    pub file: File,
    /// Another program can open the file by this path.
    pub path: PathBuf,
    _name: Option<tempfile::TempPath>,
}

impl ScratchFile {
    pub fn new() -> io::Result<ScratchFile> {
        #[cfg(target_os = "linux")]
        if let Ok(process) = std::fs::canonicalize("/proc/self") {
            let file = tempfile::tempfile()?;
            let path = process.join(format!("fd/{}", std::os::fd::AsRawFd::as_raw_fd(&file)));
            return Ok(ScratchFile { file, path, _name: None });
        }
        let (file, name) = tempfile::NamedTempFile::new()?.into_parts();
        Ok(ScratchFile { file, path: name.to_path_buf(), _name: Some(name) })
    }
}
