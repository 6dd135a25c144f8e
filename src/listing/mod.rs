//! A picture as an indented listing, for people.

use crate::picture::Picture;

pub fn render(picture: &Picture) -> String {
    (0..picture.commands.len()).map(|index| describe(picture, index) + "\n").collect()
}

pub fn describe(picture: &Picture, index: usize) -> String {
    format!("{:?}", picture.commands[index])
}
