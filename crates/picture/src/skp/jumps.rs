//! Restore offsets. When a clip leaves nothing visible, Skia jumps to the offset stored with it,
//! which the recorder points at the Restore that ends the clip. Any other target would skip or run
//! commands behind the back of the model, so the reader checks them and the writer recomputes them.

/// The clips whose Restore has not come yet. `T` locates a clip's offset.
#[derive(Default)]
pub struct Jumps<T> {
    clips: Vec<T>,
    /// For each open Save, how many of `clips` lie outside it.
    levels: Vec<usize>,
}

impl<T> Jumps<T> {
    pub fn depth(&self) -> usize {
        self.levels.len()
    }

    pub fn save(&mut self) {
        self.levels.push(self.clips.len());
    }

    pub fn clip(&mut self, clip: T) {
        self.clips.push(clip);
    }

    /// The clips that this Restore ends. One with nothing to close ends none.
    pub fn restore(&mut self) -> impl Iterator<Item = T> + '_ {
        let outside = self.levels.pop().unwrap_or(self.clips.len());
        self.clips.drain(outside..)
    }

    /// The clips that must not jump, because a ResetClip under the same Save undoes them.
    pub fn reset(&mut self) -> impl Iterator<Item = T> + '_ {
        self.clips.drain(self.levels.last().copied().unwrap_or(0)..)
    }

    /// The clips that no Restore ends.
    pub fn finish(self) -> Vec<T> {
        self.clips
    }
}
