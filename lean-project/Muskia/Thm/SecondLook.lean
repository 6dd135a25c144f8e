import Muskia.Check.SecondLook
import Muskia.Thm.Build
import Muskia.Thm.Normalize
import Muskia.Thm.Tidy
/-!
# Pictures that are the same on a second look paint the same
-/

namespace Muskia

variable {R : Type} [Scalar R] {w : World R} {sharp knownSharp onTransparent isOpaque isRow : Bool} (p : Pixel) {dst : Color R}
  {test : Rect → Bool} {box : Rect}

/-- Each pixel of a box lies in a part that passed the test. -/
theorem of_onBothSides {cut : Num} (h : onBothSides isRow cut test box) (inside : box.has p) : ∃ part, test part ∧ part.has p := by
  simp only [onBothSides, pick_eq] at h
  split at h
  · exact ⟨_, h, inside⟩
  have sides : (box.halves isRow cut).1.has p ∨ (box.halves isRow cut).2.has p := by
    cases isRow <;> simp only [Rect.halves, pick, Rect.has_eq, Bool.and_eq_true, Nat.ble_eq, Nat.blt_eq] at inside ⊢ <;> omega
  rw [both_eq, Bool.and_eq_true] at h
  exact sides.elim (⟨_, h.left, ·⟩) (⟨_, h.right, ·⟩)

theorem of_inEachBand {boxes : List Rect} (h : inEachBand isRow boxes test box) (inside : box.has p) : ∃ part, test part ∧ part.has p := by
  induction boxes generalizing box with
  | nil => exact ⟨_, h, inside⟩
  | cons _ _ ih =>
    have ⟨_, h, inside⟩ := of_onBothSides p h inside
    have ⟨_, h, inside⟩ := of_onBothSides p h inside
    exact ih h inside

theorem Layer.paint_settled (valid : Valid w sharp knownSharp) (start : OnTransparent onTransparent isOpaque dst) (layer : Layer) :
    (layer.settled knownSharp onTransparent).paint w sharp p isOpaque dst = layer.paint w sharp p isOpaque dst :=
  ((Layer.normalizes _ .everywhere p valid start).right (by simp)).trans (paint_tidied p valid start layer)

theorem Layer.of_sameIn (valid : Valid w sharp knownSharp) (start : OnTransparent onTransparent isOpaque dst) {a b : Layer}
    (h : a.sameIn b knownSharp onTransparent box) (inside : box.has p) :
    a.paint w sharp p isOpaque dst = b.paint w sharp p isOpaque dst := by
  have normal (layer : Layer) := (layer.normalizes ⟨box, []⟩ p valid start).right (if_pos (Rect.touches_of_has inside))
  obtain same | same := Bool.or_eq_true_iff.mp (either_eq.symm.trans h) <;>
    simpa only [paint_settled p valid start, normal] using Layer.compares _ p valid same nofun isOpaque dst

theorem Cmd.of_sameOnSecondLook {a b : Cmd} {canvas : Canvas} (valid : Valid w (canvas.surface.isSharp w) knownSharp)
    (start : OnTransparent onTransparent (canvas.surface.isOpaque w) dst) (first : a.inRange canvas) (second : b.inRange canvas)
    (h : a.sameOnSecondLook b canvas knownSharp onTransparent) : a.paint w canvas p dst = b.paint w canvas p dst := by
  have term (cmd : Cmd) (inRange : cmd.inRange canvas) :=
    ((cmd.build canvas .empty).paint_spliced .empty ..).trans (cmd.paint_build w inRange .empty p dst)
  have conclude {box : Rect} (same) (inside : box.has p) :=
    (term a first).symm.trans ((Layer.of_sameIn p valid start same inside).trans (term b second))
  have everywhere : Rect.everywhere.has p := Rect.touches_everywhere (sharp := true)
  simp only [sameOnSecondLook, both_eq, either_eq, Bool.and_eq_true, Bool.or_eq_true] at h
  obtain ⟨_, bands⟩ | whole := h
  · have ⟨_, h, inside⟩ := of_inEachBand p bands everywhere
    obtain band | cells := Bool.or_eq_true_iff.mp h
    · exact conclude band inside
    · have ⟨_, cell, inside⟩ := of_inEachBand p cells inside
      exact conclude cell inside
  · exact conclude whole everywhere

end Muskia
