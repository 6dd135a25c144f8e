import Muskia.Check.Patch
import Muskia.Thm.Build
import Muskia.Thm.Compare
/-!
# What is known at a place does hold there
-/

namespace Muskia

open Color

variable {R : Type} [Scalar R] {w : World R} {known : Known} {p : Pixel} {dst : Color R}

structure Known.Holds (known : Known) (w : World R) (p : Pixel) (dst : Color R) : Prop where
  sharp : known.sharp → known.canvas.surface.isSharp w
  onTransparent : known.onTransparent → dst = .transparent ∧ known.canvas.surface.isOpaque w = false
  shows : Shows w (known.canvas.surface.isSharp w) p known.hidden

theorem Cmd.after_keepsState {cmd : Cmd} (h : cmd.keepsState) (canvas : Canvas) : cmd.after' canvas = canvas := by
  induction cmd generalizing canvas with
  | seq _ _ first second =>
    have h := Bool.and_eq_true_iff.mp (both_eq.symm.trans h)
    exact (second h.right _).trans (first h.left _)
  | transform | clip => contradiction
  | _ => rfl

theorem Known.Holds.valid (holds : known.Holds w p dst) : Valid w (known.canvas.surface.isSharp w) known.sharp :=
  ⟨holds.sharp, fun h => by have := holds.sharp h; cases surface : known.canvas.surface <;> simp_all [Surface.isSharp]⟩

theorem Known.Holds.after (holds : known.Holds w p dst) (cmd : Cmd) :
    (known.after cmd).Holds w p (cmd.paint w known.canvas p dst) := by
  induction cmd generalizing known dst with
  | skip | transform | clip => exact ⟨holds.sharp, holds.onTransparent, holds.shows⟩
  | save | saveLayer | foreign => exact ⟨holds.sharp, nofun, holds.shows⟩
  | seq _ _ first second => rw [Cmd.paint, Cmd.after_eq]; exact second (first holds)
  | draw shape how =>
    refine ⟨holds.sharp, fun h => ?_, holds.shows⟩
    obtain ⟨sharp, rfl, clears, unclipped, inRange⟩ : known.sharp ∧ shape = none ∧ how.clears ∧ known.canvas.clips = [] ∧
      known.canvas.inRange := by simpa [Known.after, Cmd.leavesTransparent] using h
    refine ⟨?_, show known.canvas.surface.isOpaque w = false by
      cases known.canvas.surface <;> simp [Surface.isOpaque, holds.valid.isIdeal sharp]⟩
    clear h
    unfold Paint.clears at clears
    split at clears <;>
      simp_all [Cmd.paint, Canvas.forDraw, Canvas.composite, coverAll, Blend.on, applyFilters, Filter.apply] <;> by_channels

theorem Known.Holds.inLayer (holds : known.Holds w p dst) (l : LayerPaint) (q : Pixel) :
    (known.inLayer l).Holds w q transparent := by
  have := known.canvas.surface_inLayer w l
  have := holds.sharp
  constructor <;> simp_all [Known.inLayer, Shows]

theorem Known.Holds.over (holds : known.Holds w p dst) (cmd : Cmd) (below : Color R) : (known.over cmd).Holds w p below :=
  ⟨(holds.after cmd).sharp, nofun, (holds.after cmd).shows⟩

/-- A pixel lies under none of a command's covers, or its colour before does not matter. -/
theorem Cmd.of_covers (cmd : Cmd) (canvas : Canvas) {later : List Area} (shows : Shows w (canvas.surface.isSharp w) p later) :
    Shows w (canvas.surface.isSharp w) p (cmd.covers canvas later) ∨ ∀ x y, cmd.paint w canvas p x = cmd.paint w canvas p y := by
  induction cmd generalizing canvas later with
  | seq a _ first second =>
    simp only [Cmd.paint, Cmd.after_eq]
    obtain shows | forgets := second (a.after' canvas) (a.surface_after canvas ▸ shows)
    · exact (first canvas (a.surface_after canvas ▸ shows)).imp_right fun forgets x y => congrArg _ (forgets x y)
    · exact .inr fun _ _ => forgets ..
  | save _ body => exact body canvas shows
  | draw shape how =>
    obtain ⟨x, drawn⟩ : ∃ x, ∀ below : Layer, below.drawn shape how canvas = .item below x .empty := ⟨_, fun _ => rfl⟩
    simp only [Cmd.covers, drawn, pick_eq, both_eq, Bool.and_eq_true]
    split
    case isFalse => exact .inl shows
    rename_i h
    by_cases covers : x.area.cover w (canvas.surface.isSharp w) p = 1
    · refine .inr fun a b => ?_
      have built := (Cmd.draw shape how).paint_build w (canvas := canvas) h.right .empty p
      simp only [Cmd.build, drawn, Layer.paint_item, covers, Blend.composite_one, Item.of_hides h.left] at built
      exact (built a).symm.trans (built b)
    · exact .inl (List.forall_mem_cons.mpr ⟨covers, shows⟩)
  | _ => exact .inl shows

end Muskia
