//! Block files in each of their forms.

mod archives;
mod image_disk;
mod text_form;
