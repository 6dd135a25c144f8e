import Muskia.Layer.Machine
import Muskia.Thm.Build
/-!
# The machine is deterministic, never sticks, and agrees with `denote`

It builds the very term that the checker works on.
-/

namespace Muskia

theorem Cmd.build_seq {a b : Cmd} {m : Canvas} {top : Layer} : (a.seq b).build m top = b.build (a.after m) (a.build m top) := by
  rw [after_eq]; rfl

theorem Cmd.build_saveLayer {l : LayerPaint} {body : Cmd} {m : Canvas} {below : Layer} :
    (saveLayer l body).build m below = below.restored l (body.build (m.inLayer l) .empty) m := by
  rw [Canvas.inLayer_eq]; rfl

namespace Machine

noncomputable def stateAfter (c : Cmd) : State → State
  | ⟨top :: L, m :: C⟩ => ⟨c.build m top :: L, c.after m :: C⟩
  | s => s

/-- Every command runs to its end, and changes only the top of each stack. -/
theorem progress (c : Cmd) (top : Layer) (L : List Layer) (m : Canvas) (C : List Canvas) :
    Run c ⟨top :: L, m :: C⟩ ⟨c.build m top :: L, c.after m :: C⟩ := by
  induction c generalizing top L m C with
  | skip => exact .skip
  | seq _ _ first second => rw [Cmd.build_seq]; exact .seq (first ..) (second ..)
  | transform => exact .transform
  | clip => exact .clip
  | draw => exact .draw
  | save _ body => exact .save (body ..)
  | saveLayer _ _ body => rw [Cmd.build_saveLayer]; exact .saveLayer (body ..)
  | foreign => exact .foreign

theorem Run.eq_stateAfter {c : Cmd} {s t : State} (run : Run c s t) : t = stateAfter c s := by
  induction run with
  | @skip s => exact match s with | ⟨[], _⟩ | ⟨_ :: _, []⟩ | ⟨_ :: _, _ :: _⟩ => rfl
  | @seq _ _ s _ _ _ _ first second =>
    rw [second, first]
    exact match s with | ⟨[], _⟩ | ⟨_ :: _, []⟩ => rfl | ⟨_ :: _, _ :: _⟩ => by simp only [stateAfter, Cmd.build_seq, Cmd.after]
  | transform | clip | draw | foreign => rfl
  | save _ body => rw [(State.mk.inj body).left]; rfl
  | saveLayer _ body => rw [(List.cons.inj (State.mk.inj body).left).left, stateAfter, Cmd.build_saveLayer]; rfl

theorem determinism {c : Cmd} {s t u : State} (one : Run c s t) (other : Run c s u) : t = u :=
  one.eq_stateAfter.trans other.eq_stateAfter.symm

variable {R : Type} [Scalar R] (w : World R)

/-- The machine computes `Cmd.paint` and `Cmd.after`. -/
theorem adequacy {c : Cmd} {top : Layer} {L : List Layer} {m : Canvas} {C : List Canvas} {t : State}
    (run : Run c ⟨top :: L, m :: C⟩ t) (inRange : c.inRange m) :
    ∃ top', t = ⟨top' :: L, c.after m :: C⟩ ∧ ∀ p dst,
      top'.paint w (m.surface.isSharp w) p (m.surface.isOpaque w) dst =
        c.paint w m p (top.paint w (m.surface.isSharp w) p (m.surface.isOpaque w) dst) :=
  ⟨_, run.eq_stateAfter, c.paint_build w inRange top⟩

/-- A picture ends with one layer, which paints what the picture denotes. -/
theorem adequacy_denote {picture : Cmd} {t : State} (run : Run picture start t) (inRange : picture.inRange .start)
    (backdrop : Image R) :
    ∃ top, t.layers = [top] ∧ ∀ p,
      top.paint w w.isIdeal p (Surface.outermost.isOpaque w) (backdrop p) = denoteExactly picture R w backdrop p :=
  have ⟨top, state, paints⟩ := adequacy w run inRange
  ⟨top, congrArg State.layers state, fun p => paints p _⟩

end Muskia.Machine
