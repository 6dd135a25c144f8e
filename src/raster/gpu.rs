//! Why a GPU back end did not start.

#[derive(Debug, thiserror::Error)]
#[error("cannot start {interface}: {cause}. It needs {needs}")]
pub struct StartError {
    pub interface: &'static str,
    pub cause: String,
    pub needs: &'static str,
}
