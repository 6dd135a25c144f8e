import Muskia.Check.Paint
import Muskia.Spec.Notation
/-!
# The words in which the rewrites are stated

Each condition is a test on the text of the commands and on the canvas state where they start. None
mentions a world or an image.
-/

namespace Muskia

noncomputable section

/-- From this canvas state, the two leave the same image, on any backdrop and in any world. -/
def SameExactly (canvas : Canvas) (a b : Cmd) : Prop :=
  ∀ (R : Type) [Scalar R] (w : World R) p dst, a.paint w canvas p dst = b.paint w canvas p dst

/-- The same, wherever a pixel is a point: in an ideal world, and under no image filter. -/
def SameIdeally (canvas : Canvas) (a b : Cmd) : Prop :=
  ∀ (R : Type) [Scalar R] (w : World R), canvas.surface.isSharp w → ∀ p dst, a.paint w canvas p dst = b.paint w canvas p dst

theorem SameExactly.denote {a b : Cmd} (same : SameExactly .start a b) : denoteExactly a = denoteExactly b := by
  funext R _ w _ p
  exact same R w p _

theorem SameIdeally.denote {a b : Cmd} (same : SameIdeally .start a b) : denote a = denote b := by
  funext R _ w isIdeal _ p
  exact same R w isIdeal p _

/-- Whether its numbers are in range, and it has no image filter and no foreign command. -/
def Cmd.isPlain : Cmd → Canvas → Bool
  | .seq first second, canvas => first.isPlain canvas && second.isPlain (first.after canvas)
  | .draw shape _, canvas => (canvas.forDraw shape).inRange
  | .save body, canvas => body.isPlain canvas
  | .saveLayer l body, canvas => l.imageFilter.isNone && (canvas.inLayer l).inRange && body.isPlain (canvas.inLayer l)
  | .foreign _, _ => false
  | _, _ => true

/-- Whether each of its outermost draws and layers blends with SrcOver. -/
def Cmd.isSrcOver : Cmd → Bool
  | .seq first second => first.isSrcOver && second.isSrcOver
  | .draw _ how => how.blend.isSrcOver
  | .save body => body.isSrcOver
  | .saveLayer l _ => l.blend.isSrcOver
  | .foreign _ => false
  | _ => true

/-- A box on the surface around each of its outermost draws and layers. -/
def Cmd.boxes : Cmd → Canvas → List Rect
  | .seq first second, canvas => first.boxes canvas ++ second.boxes (first.after canvas)
  | .draw (some shape) _, canvas => [shape.reach canvas.space.matrix (canvas.edgeKey shape).pixels false]
  | .save body, canvas => body.boxes canvas
  | .draw none _, _ | .saveLayer _ _, _ | .foreign _, _ => [.everywhere]
  | _, _ => []

/-- No two of those touch the same pixel. -/
abbrev Cmd.IsDisjoint (cmd : Cmd) (canvas : Canvas) : Prop :=
  (cmd.boxes canvas).Pairwise fun a b => (a.roundOut.meet b.roundOut).isEmpty

/-- Adds a last filter to each of its outermost draws and layers. -/
def Cmd.withFilter (filter : Filter) : Cmd → Cmd
  | .seq first second => .seq (first.withFilter filter) (second.withFilter filter)
  | .draw shape how => .draw shape { how with filters := how.filters ++ [filter] }
  | .save body => .save (body.withFilter filter)
  | .saveLayer l body => .saveLayer { l with filters := l.filters ++ [filter] } body
  | cmd => cmd

def Shader.hasSeams : Shader → Bool
  | .opaque _ seams | .other _ seams | .gradient _ seams _ _ _ => seams
  | .solid _ _ _ => false

/-- Whether its numbers are in range, no shape goes through the scan converter, and no shader has a seam. -/
def Cmd.hasSimpleEdges : Cmd → Canvas → Bool
  | .seq first second, canvas => first.hasSimpleEdges canvas && second.hasSimpleEdges (first.after canvas)
  | .clip _ shape, canvas => !shape.isScanned canvas.space.matrix
  | .draw shape how, canvas =>
    (canvas.forDraw shape).inRange && !shape.any (·.isScanned canvas.space.matrix) && !how.shader.hasSeams
  | .save body, canvas => body.hasSimpleEdges canvas
  | .saveLayer l body, canvas => (canvas.inLayer l).inRange && body.hasSimpleEdges (canvas.inLayer l)
  | _, _ => true

/-- An opaque colour or gradient, blended with SrcOver. -/
def Paint.isOpaque (paint : Paint) : Bool :=
  !(paint.shader matches .other _ _ | .gradient ..) && paint.alpha = 1 && paint.filters.isEmpty && paint.blend.isSrcOver

/-- Whether the shape wholly covers each pixel that the box touches. -/
def Shape.covers (shape : Shape) (m : Matrix) (box : Rect) : Bool :=
  box.within (shape.hull m) && (shape.cores m).any box.roundOut.within

/-- A DstIn layer around one draw, which keeps of all below it only what the draw covers. -/
abbrev Cmd.mask (shape : Shape) (paint : Paint) : Cmd := .saveLayer (Notation.layer none [] .dstIn) (.draw shape paint)

end

end Muskia
