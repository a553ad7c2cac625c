#[derive(Debug, thiserror::Error)]
#[error("x")]
pub struct WindowError;
pub fn open_window(
    _: Option<std::path::PathBuf>,
    _: Option<crate::design::Design>,
) -> Result<(), WindowError> {
    Ok(())
}
