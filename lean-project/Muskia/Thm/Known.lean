import Muskia.Check.Patch
import Muskia.Thm.Build
/-!
# What is known at a place does hold there
-/

namespace Muskia

open Color

variable {R : Type} [Scalar R] {w : World R} {known : Known} {dst : Color R}

theorem Cmd.after_keepsState {cmd : Cmd} (h : cmd.keepsState) (canvas : Canvas) : cmd.after' canvas = canvas := by
  induction cmd generalizing canvas with
  | seq _ _ first second =>
    have h := Bool.and_eq_true_iff.mp (both_eq.symm.trans h)
    exact (second h.right _).trans (first h.left _)
  | transform | clip => contradiction
  | _ => rfl

theorem Known.Holds.valid (holds : known.Holds w dst) : Valid w (known.canvas.surface.isSharp w) known.sharp :=
  ⟨holds.sharp, fun h => by have := holds.sharp h; cases surface : known.canvas.surface <;> simp_all [Surface.isSharp]⟩

theorem Known.Holds.after (holds : known.Holds w dst) (cmd : Cmd) (p : Pixel) :
    (known.after cmd).Holds w (cmd.paint w known.canvas p dst) := by
  induction cmd generalizing known dst with
  | skip | transform | clip => exact ⟨holds.sharp, holds.onTransparent⟩
  | save | saveLayer | foreign => exact ⟨holds.sharp, nofun⟩
  | seq _ _ first second => rw [Cmd.paint, Cmd.after_eq]; exact second (first holds)
  | draw shape how =>
    refine ⟨holds.sharp, fun h => ?_⟩
    obtain ⟨sharp, rfl, clears, unclipped, inRange⟩ : known.sharp ∧ shape = none ∧ how.clears ∧ known.canvas.clips = [] ∧
      known.canvas.inRange := by simpa [Known.after, Cmd.leavesTransparent] using h
    refine ⟨?_, show known.canvas.surface.isOpaque w = false by
      cases known.canvas.surface <;> simp [Surface.isOpaque, holds.valid.isIdeal sharp]⟩
    clear h
    unfold Paint.clears at clears
    split at clears <;>
      simp_all [Cmd.paint, Canvas.forDraw, Canvas.composite, coverAll, Blend.on, applyFilters, Filter.apply] <;> by_channels

theorem Known.Holds.inLayer (holds : known.Holds w dst) (l : LayerPaint) : (known.inLayer l).Holds w transparent := by
  have := known.canvas.surface_inLayer w l
  have := holds.sharp
  constructor <;> simp_all [Known.inLayer]

end Muskia
