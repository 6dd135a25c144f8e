import Muskia.Layer.Machine
/-!
# Where equals may replace equals
-/

namespace Muskia

variable {R : Type} [Scalar R] (w : World R)

/-- A layer term depends on the terms in it only through their images. -/
theorem Layer.substitution {below below' top top' : Layer w} (lower : below.image = below'.image)
    (upper : top.image = top'.image) :
    (∀ shape fill finish, (below.drawShape shape fill finish).image =
      (below'.drawShape shape fill finish).image) ∧
    (∀ bounds effect clip finish, (below.blendLayer top bounds effect clip finish).image =
      (below'.blendLayer top' bounds effect clip finish).image) ∧
    ∀ content canvas body, (below.foreign content canvas body).image =
      (below'.foreign content canvas body).image := by
  refine ⟨fun _ _ _ => ?_, fun _ _ _ _ => ?_, fun _ _ _ => ?_⟩ <;>
    simp only [Layer.image, lower, upper]

/-- Two bodies that paint an empty layer alike may replace each other under a SaveLayer, whatever
they do to other images, to the matrix and to the clip. -/
theorem substitution_under_layer (l : LayerPaint) {a b : Cmd} {canvas : w.Canvas}
    (same : a.paint w (Machine.opened w l canvas) w.transparent =
      b.paint w (Machine.opened w l canvas) w.transparent) :
    (Cmd.saveLayer l a).paint w canvas = (Cmd.saveLayer l b).paint w canvas := by
  funext image
  unfold Machine.opened at same
  simp only [Cmd.paint, LayerPaint.restore, same]

/-- The same image and the same canvas state, from every image and state. -/
structure Interchangeable (a b : Cmd) : Prop where
  paint : a.paint w = b.paint w
  after : a.after w = b.after w

/-- A command with a hole. -/
inductive Surroundings where
  | hole
  | before (inner : Surroundings) (second : Cmd)
  | behind (first : Cmd) (inner : Surroundings)
  | save (inner : Surroundings)
  | saveLayer (l : LayerPaint) (inner : Surroundings)
  | foreign (content : Symbol) (inner : Surroundings)

def Surroundings.fill (c : Cmd) : Surroundings → Cmd
  | .hole => c
  | .before inner second => .seq (inner.fill c) second
  | .behind first inner => .seq first (inner.fill c)
  | .save inner => .save (inner.fill c)
  | .saveLayer l inner => .saveLayer l (inner.fill c)
  | .foreign content inner => .foreign content (inner.fill c)

/-- Interchangeable commands may replace each other anywhere. -/
theorem substitution_anywhere {a b : Cmd} (same : Interchangeable w a b) (around : Surroundings) :
    Interchangeable w (around.fill a) (around.fill b) := by
  induction around with
  | hole => exact same
  | before _ _ inner | behind _ _ inner | save _ inner | saveLayer _ _ inner | foreign _ _ inner =>
    refine ⟨funext fun _ => funext fun _ => ?_, funext fun _ => ?_⟩ <;>
      simp only [Surroundings.fill, Cmd.paint, Cmd.after, inner.paint, inner.after]

end Muskia
