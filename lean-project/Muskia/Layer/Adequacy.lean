import Muskia.Layer.Machine
/-!
# The machine is deterministic, never sticks, and agrees with `denote`
-/

namespace Muskia.Machine

noncomputable section

variable {R : Type} [Scalar R] (w : World R)

/-- The top layer after a command. -/
def topAfter : Cmd → w.Canvas → Layer w → Layer w
  | .seq first second, m, top => topAfter second (first.after w m) (topAfter first m top)
  | .draw shape paint, m, top => drawn w shape paint m top
  | .save body, m, top => topAfter body m top
  | .saveLayer l body, m, top => restored w l m top (topAfter body (opened w l m) .empty)
  | .foreign content body, m, top =>
    .foreign top content m fun canvas image => topAfter body canvas (.backdrop image)
  | _, _, top => top

def stateAfter (c : Cmd) : State w → State w
  | ⟨top :: L, m :: C⟩ => ⟨topAfter w c m top :: L, c.after w m :: C⟩
  | s => s

theorem run_topAfter (c : Cmd) (top : Layer w) (L : List (Layer w)) (m : w.Canvas)
    (C : List w.Canvas) :
    Run w c ⟨top :: L, m :: C⟩ ⟨topAfter w c m top :: L, c.after w m :: C⟩ := by
  induction c generalizing top L m C with
  | skip => exact .skip
  | seq _ _ first second => exact .seq (first _ _ _ _) (second _ _ _ _)
  | transform => exact .transform
  | clip => exact .clip
  | draw => exact .draw
  | save _ body => exact .save (body _ _ _ _)
  | saveLayer _ _ body => exact .saveLayer (body _ _ _ _)
  | foreign _ _ body => exact .foreign fun _ _ => body _ _ _ _

variable {w} in
theorem Run.eq_stateAfter {c : Cmd} {s t : State w} (run : Run w c s t) : t = stateAfter w c s := by
  have sameTop {a b : Layer w} {L L' C C'} (h : State.mk (a :: L) C = ⟨b :: L', C'⟩) : a = b :=
    (List.cons.inj (State.mk.inj h).left).left
  induction run with
  | @skip s => exact match s with | ⟨[], _⟩ | ⟨_ :: _, []⟩ | ⟨_ :: _, _ :: _⟩ => rfl
  | @seq _ _ s _ _ _ _ first second =>
    rw [second, first]
    exact match s with | ⟨[], _⟩ | ⟨_ :: _, []⟩ | ⟨_ :: _, _ :: _⟩ => rfl
  | transform | clip | draw => rfl
  | save _ body => rw [(State.mk.inj body).left]; rfl
  | saveLayer _ body => rw [sameTop body]; rfl
  | foreign _ body => rw [funext fun canvas => funext fun image => sameTop (body canvas image)]; rfl

theorem image_topAfter (c : Cmd) (m : w.Canvas) (top : Layer w) :
    (topAfter w c m top).image = c.paint w m top.image := by
  induction c generalizing m top with
  | skip | transform | clip | draw => rfl
  | seq _ _ first second => exact (second _ _).trans (congrArg _ (first _ _))
  | save _ body => exact body _ _
  | saveLayer l _ body =>
    simp only [topAfter, restored, Layer.image, body]
    rfl
  | foreign _ _ body =>
    simp only [topAfter, Layer.image, body]
    rfl

theorem determinism {c : Cmd} {s t u : State w} (one : Run w c s t) (other : Run w c s u) : t = u :=
  one.eq_stateAfter.trans other.eq_stateAfter.symm

/-- Every command runs to its end, and changes only the top of each stack. -/
theorem progress (c : Cmd) (top : Layer w) (L : List (Layer w)) (m : w.Canvas) (C : List w.Canvas) :
    ∃ top' m', Run w c ⟨top :: L, m :: C⟩ ⟨top' :: L, m' :: C⟩ :=
  ⟨_, _, run_topAfter w c top L m C⟩

/-- The machine computes `Cmd.paint` and `Cmd.after`. -/
theorem adequacy {c : Cmd} {top : Layer w} {L : List (Layer w)} {m : w.Canvas} {C : List w.Canvas}
    {t : State w} (run : Run w c ⟨top :: L, m :: C⟩ t) :
    ∃ top', t = ⟨top' :: L, c.after w m :: C⟩ ∧ top'.image = c.paint w m top.image :=
  ⟨_, run.eq_stateAfter, image_topAfter w c m top⟩

/-- A picture ends with one layer, whose image is its `denote`. -/
theorem adequacy_denote {picture : Cmd} {backdrop : w.Image} {t : State w}
    (run : Run w picture (start w backdrop) t) :
    ∃ top, t.layers = [top] ∧ top.image = denote picture R w backdrop :=
  have ⟨top, state, image⟩ := adequacy w run
  ⟨top, congrArg State.layers state, image⟩

end

end Muskia.Machine
