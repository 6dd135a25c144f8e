import Muskia.Check.Paint
/-!
# A plain layer that becomes a Save

The normal form of a large layer holds each draw with all its clips, twice. Where the content stays
as it is, one walk over it will do, which does not look into the layers inside.
-/

namespace Muskia

noncomputable section

def Canvas.sameKey (a b : Canvas) (shape : Shape) : Bool := (a.edgeKey' shape).same (b.edgeKey' shape)

/-- Those fields that a layer inherits, apart from the matrix and the surface. -/
def Canvas.inherited (canvas : Canvas) : EdgeKey := ⟨canvas.window, some canvas.frame, none, canvas.margins, false, canvas.steps⟩

/-- Whether all blends with SrcOver, and has the same edges in the layer and in the Save. -/
def Cmd.ignoresHost (cmd : Cmd) : Canvas → Canvas → Bool :=
  Cmd.rec (fun _ _ => true)
    (fun cmd _ first second inner outer => first inner outer ⊓ second (cmd.after' inner) (cmd.after' outer))
    (fun _ _ _ => true) (fun _ shape inner outer => inner.sameKey outer shape)
    (fun shape paint inner outer => paint.blend.isSrcOver ⊓ (inner.forDraw' shape).inRange ⊓
      Option.rec true (inner.sameKey outer) shape ⊓ (inner.spaceFor paint.shader).same false (outer.spaceFor paint.shader))
    (fun _ body => body)
    (fun l _ _ inner outer => l.blend.isSrcOver ⊓ (inner.inLayer' l).inRange ⊓
      (inner.inLayer' l).inherited.same (outer.inLayer' l).inherited)
    (fun _ _ _ => false) cmd

/-- Whether a shape, a clip or its own bounds keep each draw and each layer inside the box. -/
def Cmd.staysIn (cmd : Cmd) (box : Rect) : Canvas → Bool :=
  let isInside (canvas : Canvas) := exist (·.hull'.within' box) canvas.clips ⊓ canvas.inRange
  Cmd.rec (fun _ => true) (fun cmd _ first second canvas => first canvas ⊓ second (cmd.after' canvas))
    (fun _ _ => true) (fun _ _ _ => true) (fun shape _ canvas => isInside (canvas.forDraw' shape)) (fun _ body => body)
    (fun l _ _ canvas => (canvas.inLayer' l).inRange ⊓
      (l.imageFilter.isNone ⊓ l.blend.isSrcOver ⊓ (l.keeps' canvas.space.matrix).within' box ⊔ isInside canvas))
    (fun _ _ => false) cmd

/-- The clip that stands in for the layer's bounds, if any. -/
def Cmd.bounding (bounds : Option Shape) : Cmd := Option.rec .skip (.clip false) bounds

/-- Whether `saveLayer l body` paints as `save (bounding bounds ;; body)` does. -/
def Canvas.dissolves (canvas : Canvas) (sharp : Bool) (l : LayerPaint) (bounds : Option Shape) (body : Cmd) : Bool :=
  let inner := canvas.inLayer' l
  let outer := canvas.forDraw' bounds
  let kept := l.keeps' canvas.space.matrix
  let standsIn (shape : Shape) :=
    let clip : Region := ⟨shape, canvas.space, false, canvas.edgeKey' shape⟩
    clip.isBox sharp ⊓ (clip.shapeHull sharp).same kept
  l.imageFilter.isNone ⊓ isNil l.filters ⊓ l.blend.isSrcOver ⊓ inner.inRange ⊓ outer.inRange ⊓
    every (fun clip => clip.isHard sharp ⊔ clip.isBox sharp) canvas.clips ⊓
    Option.rec (l.bounds.isNone ⊔ body.staysIn kept inner) standsIn bounds ⊓ body.ignoresHost inner outer

end

end Muskia
