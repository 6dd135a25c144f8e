import Muskia.Thm.Compare
import Muskia.Thm.Dissolve
import Muskia.Thm.Known
import Muskia.Thm.SecondLook
/-!
# The checker is sound, and agreement spreads from a place to the whole picture

A generated proof has a lemma for each changed place, by `Patch.agree`. The four congruences join
them, through `grind` or spelled out.
-/

namespace Muskia

variable {known : Known} {last : Bool} {a b c d : Cmd}

/-- Wherever `known` holds, `a` and `b` leave the same image. They also leave the same canvas state,
unless they come `last` before a Restore. -/
def Agree (known : Known) (last : Bool) (a b : Cmd) : Prop :=
  (∀ (R : Type) [Scalar R] (w : World R) (p : Pixel) (dst : Color R), known.Holds w p dst →
    a.paint w known.canvas p dst = b.paint w known.canvas p dst) ∧
  (last = false → a.after' known.canvas = b.after' known.canvas)

theorem check_sound {R : Type} [Scalar R] {w : World R} {p : Pixel} {dst : Color R} (h : check known a b)
    (holds : known.Holds w p dst) : a.paint w known.canvas p dst = b.paint w known.canvas p dst := by
  simp only [check, both_eq, either_eq, Bool.and_eq_true, Bool.or_eq_true] at h
  refine h.1.elim (fun same => ?_) (Cmd.of_sameOnSecondLook p holds.valid holds.onTransparent h.2.1 h.2.2)
  have normal (cmd : Cmd) (inRange : cmd.inRange known.canvas) :=
    ((Layer.normalizes _ .everywhere p holds.valid holds.onTransparent).right (by simp)).trans <|
      ((cmd.build known.canvas .empty).paint_spliced .empty ..).trans (cmd.paint_build w inRange .empty p dst)
  exact (normal a h.2.1).symm.trans ((Layer.compares _ p holds.valid same holds.shows ..).trans (normal b h.2.2))

namespace Agree

@[grind ←] theorem same : Agree known last a a := ⟨fun _ _ _ _ _ _ => rfl, fun _ => rfl⟩

@[grind ←] theorem seq (first : Agree known false a b) (second : Agree (known.after a) last c d) :
    Agree known last (.seq a c) (.seq b d) := by
  refine ⟨fun R _ w p dst holds => ?_, fun h => (second.right h).trans (congrArg d.after' (first.right rfl))⟩
  simp only [Cmd.paint, Cmd.after_eq, ← first.left R w p dst holds, ← first.right rfl]
  exact second.left R w p _ (holds.after a)

theorem under (first : Agree (known.under a c) false a b) (second : Agree (known.over a) last c d) :
    Agree known last (.seq a c) (.seq b d) := by
  have state : a.after' known.canvas = b.after' known.canvas := first.right rfl
  refine ⟨fun R _ w p dst holds => ?_, fun h => (second.right h).trans (congrArg d.after' state)⟩
  simp only [Cmd.paint, Cmd.after_eq, ← state]
  refine Eq.trans ?_ (second.left R w p _ (holds.over a _))
  obtain shows | forgets := c.of_covers (a.after' known.canvas) (holds.after a).shows
  · rw [Cmd.surface_after] at shows
    exact congrArg _ (first.left R w p dst ⟨holds.sharp, holds.onTransparent, shows⟩)
  · exact forgets ..

@[grind ←] theorem save (body : Agree known true a b) : Agree known last (.save a) (.save b) :=
  ⟨body.left, fun _ => rfl⟩

@[grind ←] theorem saveLayer {layer : LayerPaint} (body : Agree (known.inLayer layer) true a b) :
    Agree known last (.saveLayer layer a) (.saveLayer layer b) := by
  refine ⟨fun R _ w p dst holds => ?_, fun _ => rfl⟩
  have same (q : Pixel) : a.paint w (known.canvas.inLayer' layer) q _ = b.paint w (known.canvas.inLayer' layer) q _ :=
    body.left R w q _ (holds.inLayer layer q)
  simp only [Cmd.paint, Canvas.inLayer_eq, same]

theorem dissolved {layer : LayerPaint} {bounds : Option Shape} (h : known.canvas.dissolves known.sharp layer bounds a)
    (body : Agree (known.after (.bounding bounds)) true a b) :
    Agree known last (.saveLayer layer a) (.save (.seq (.bounding bounds) b)) := by
  refine ⟨fun R _ w p dst holds => (Canvas.of_dissolves h holds.sharp dst).trans ?_, fun _ => rfl⟩
  have := (Agree.seq (.same (a := .bounding bounds)) body).left R w p dst holds
  cases bounds <;> simp only [Cmd.paint, Cmd.after_eq, Cmd.bounding] at this ⊢ <;> exact this

theorem exactly (whole : Agree .exact true a b) : denoteExactly a = denoteExactly b := by
  funext R _ w backdrop p
  exact whole.left R w p _ ⟨nofun, nofun, nofun⟩

theorem loosely (whole : Agree .loose true a b) : denote a = denote b := by
  funext R _ w isIdeal backdrop p
  exact whole.left R w p _ ⟨fun _ => isIdeal, nofun, nofun⟩

end Agree

/-- The paper's model is one case of the exact one. -/
theorem denote_eq_of_exactly (h : denoteExactly a = denoteExactly b) : denote a = denote b := by
  unfold denote
  rw [h]

theorem after_rejection {answer : Bool} (_ : answer = false) (h : answer = true) : answer = true := h

/-- Has the kernel run the checker. A failed `decide` would run it again in the far slower elaborator,
to tell a "no" from a lack of memory. This asks the kernel that too. -/
macro "run_checker" : tactic => `(tactic| first
  | decide +kernel
  | (apply after_rejection; decide +kernel; fail "`decide` shows that the checker finds a difference"))

theorem checkPlace_sound (h : checkPlace a b known last) : Agree known last a b := by
  simp [checkPlace] at h
  exact ⟨fun _ _ _ _ _ => check_sound h.right, by grind [Cmd.after_keepsState]⟩

theorem Patch.agree (patch : Patch a b) (h : patch.all checkPlace known last) : Agree known last a b := by
  induction patch generalizing known last with
  | same => exact .same
  | changed => exact checkPlace_sound h
  | seq _ _ first second =>
    have h := Bool.and_eq_true_iff.mp (both_eq.symm.trans h)
    exact .seq (first h.left) (second h.right)
  | under _ _ first second =>
    have h := Bool.and_eq_true_iff.mp (both_eq.symm.trans h)
    exact .under (first h.left) (second h.right)
  | save _ body => exact .save (body h)
  | saveLayer _ body => exact .saveLayer (body h)
  | dissolved _ _ body =>
    obtain parts | whole := Bool.or_eq_true_iff.mp (either_eq.symm.trans h)
    · have h := Bool.and_eq_true_iff.mp (both_eq.symm.trans parts)
      exact .dissolved h.left (body h.right)
    · exact checkPlace_sound whole

end Muskia
