import Muskia.Layer.Term
/-!
# Where equals may replace equals
-/

namespace Muskia

variable {R : Type} [Scalar R] (w : World R)

/-- A layer term depends on the terms in it only through what they paint. -/
theorem Layer.substitution {below below' body body' : Layer} (x : Item) (lower : below.paint w = below'.paint w)
    (inner : body.image w = body'.image w) : (below.item x body).paint w = (below'.item x body').paint w := by
  funext sharp p isOpaque dst
  show x.blend.composite w _ _ (below.paint w ..) (applyFilters w _ (x.source.color w sharp p (body.image w))) = _
  rw [lower, inner]
  rfl

/-- Two bodies that paint an empty layer alike may replace each other under a SaveLayer, whatever
they do to other images, to the matrix and to the clip. -/
theorem substitution_under_layer (l : LayerPaint) {a b : Cmd} {canvas : Canvas}
    (same : ∀ p, a.paint w (canvas.inLayer l) p .transparent = b.paint w (canvas.inLayer l) p .transparent) :
    (Cmd.saveLayer l a).paint w canvas = (Cmd.saveLayer l b).paint w canvas := by
  funext p dst
  simp only [Cmd.paint, same]

/-- The same image and the same canvas state, from every image and state. -/
structure Interchangeable (a b : Cmd) : Prop where
  paint : a.paint w = b.paint w
  after : a.after = b.after

/-- A command with a hole. -/
inductive Surroundings where
  | hole
  | before (inner : Surroundings) (second : Cmd)
  | behind (first : Cmd) (inner : Surroundings)
  | save (inner : Surroundings)
  | saveLayer (l : LayerPaint) (inner : Surroundings)

def Surroundings.fill (c : Cmd) : Surroundings → Cmd
  | .hole => c
  | .before inner second => .seq (inner.fill c) second
  | .behind first inner => .seq first (inner.fill c)
  | .save inner => .save (inner.fill c)
  | .saveLayer l inner => .saveLayer l (inner.fill c)

/-- Interchangeable commands may replace each other anywhere. -/
theorem substitution_anywhere {a b : Cmd} (same : Interchangeable w a b) (around : Surroundings) :
    Interchangeable w (around.fill a) (around.fill b) := by
  have seq (first second : Cmd) : (first.seq second).after = second.after ∘ first.after := rfl
  induction around with
  | hole => exact same
  | before _ _ inner | behind _ _ inner | save _ inner | saveLayer _ _ inner =>
    refine ⟨?_, by first | rfl | simp only [Surroundings.fill, seq, inner.after]⟩
    funext _ _ _
    simp only [Surroundings.fill, Cmd.paint, inner.paint, inner.after]

end Muskia
