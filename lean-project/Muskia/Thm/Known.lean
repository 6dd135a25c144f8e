import Muskia.Check.Patch
import Muskia.Thm.Compare
/-!
# What is known at a place does hold there
-/

namespace Muskia

variable {R : Type} [Scalar R] {w : World R} {known : Known} {canvas : w.Canvas} {image : w.Image}

/-- What each allowed change keeps true, the whole command does. -/
theorem Cmd.after_keeps {transforms : Transform → Bool} {clips : Bool} (holds : w.Canvas → Prop)
    (byTransform : ∀ change canvas, transforms change → holds canvas →
      holds ((Cmd.transform change).after w canvas))
    (byClip : ∀ op shape canvas, clips → holds canvas → holds ((Cmd.clip op shape).after w canvas))
    {cmd : Cmd} (h : cmd.changesOnly transforms clips) (before : holds canvas) :
    holds (cmd.after w canvas) := by
  induction cmd generalizing canvas with
  | seq _ _ first second =>
    have h := Bool.and_eq_true_iff.mp (both_eq.symm.trans h)
    exact second h.right (first h.left before)
  | transform change => exact byTransform change canvas h before
  | clip op shape => exact byClip op shape canvas h before
  | _ => exact before

theorem Cmd.after_keepsState {cmd : Cmd} (h : cmd.keepsState) : cmd.after w canvas = canvas :=
  after_keeps (transforms := fun _ => false) (clips := false) (· = canvas) nofun nofun h rfl

theorem Cmd.of_leavesTransparent (cmd : Cmd) {claimed : Bool} (before : w.OnTransparent claimed canvas image) :
    w.OnTransparent (cmd.leavesTransparent claimed) (cmd.after w canvas) (cmd.paint w canvas image) := by
  induction cmd generalizing claimed canvas image with
  | skip | transform => exact before
  | save | saveLayer | foreign => exact nofun
  | seq _ _ first second => exact second (first before)
  | clip => exact fun h p inClip => before h p (Bool.and_eq_true_iff.mp inClip).left
  | draw shape how =>
    intro h p (inClip : canvas.clip p)
    obtain ⟨rfl, clears⟩ : shape = .everywhere ∧ how.clears := by simpa [leavesTransparent] using h
    clear h
    unfold Paint.clears at clears
    split at clears <;> simp_all [paint, composite, Style.covers, Shape.covers, applyFilters, Filter.apply] <;> by_channels

theorem Known.Holds.after (holds : known.Holds w canvas image) (cmd : Cmd) :
    (known.after cmd).Holds w (cmd.after w canvas) (cmd.paint w canvas image) where
  upright h := by
    have h := Bool.and_eq_true_iff.mp (both_eq.symm.trans h)
    refine Cmd.after_keeps (fun canvas => w.Upright canvas.view) (fun change _ _ _ => ?_)
      (fun _ _ _ _ => id) h.right (holds.upright h.left)
    cases change <;> simp_all [World.Upright, Cmd.after, Transform.apply, Transform.isUpright,
      w.upright_concat, Matrix.upright]
  atOrigin h :=
    have h := Bool.and_eq_true_iff.mp (both_eq.symm.trans h)
    Cmd.after_keeps (transforms := fun _ => false) (fun canvas => canvas.view.current = canvas.view.origin)
      nofun (fun _ _ _ _ => id) h.right (holds.atOrigin h.left)
  onTransparent := cmd.of_leavesTransparent holds.onTransparent

theorem Known.Holds.inLayer (holds : known.Holds w canvas image) (filter : ImageFilter) :
    known.inLayer.Holds w ⟨filter.inside w canvas.view, w.everywhere⟩ w.transparent := by
  have ⟨upright, atOrigin, _⟩ := holds
  refine ⟨fun h => ?_, fun h => ?_, fun _ _ _ => rfl⟩
  · cases filter <;> simp [ImageFilter.inside, w.upright_enter, upright h]
  · cases filter <;> simp [ImageFilter.inside, atOrigin h]

theorem Known.Holds.weaken {weak : Known} (holds : known.Holds w canvas image) (h : known.implies weak) :
    weak.Holds w canvas image := by
  have ⟨_, _, _⟩ := holds
  constructor <;> grind [implies]

end Muskia
