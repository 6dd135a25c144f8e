import Muskia.Spec.Shape
/-!
# What the pixels on an edge depend on

Skia's scan converter reads more than a shape and its matrix. It cuts the outline to the box around
the clip, and it has one way to fill for each form in which a clip is kept.
-/

namespace Muskia

/-- Whether it goes through the scan converter. -/
def Shape.isScanned (shape : Shape) (m : Matrix) : Bool :=
  match shape.outline, shape.edge with
  | .image _, .softPath => true
  | .rect, .hard | .rect, .softRect | .image _, _ => !m.keepsRects
  | .rect, _ => !(m.keepsRects && (m.map shape.box).isWhole)
  | .glyphs, _ | .atLeast _, _ => false
  | _, _ => true

/-- Whether a soft clip changes how it is filled, even one that covers all of it. As a clip, a
rectangle near whole pixels snaps to them only where no soft clip is in force. -/
def Shape.feelsSoftClips (shape : Shape) : Bool :=
  match shape.outline, shape.edge with
  | _, .softPath | .rect, .soft => true
  | _, _ => false

/-- From row or column 8192 on, a soft clip is a hard one, and a draw is cut into tiles that start at
a corner of the clip. That is 2730 on a screen that scales by 3. -/
def Shape.isFar (shape : Shape) (m : Matrix) : Bool :=
  !(m.map shape.box).within (.around 2730)

/-- Whether Skia may keep a complex clip as a region of several rectangles. -/
def Shape.isSteppedClip (shape : Shape) (isDifference : Bool) : Bool :=
  match isDifference, shape.outline with
  | true, .rect => true
  | _, _ => shape.edge.isHard

/-- The form in which Skia may keep the clip of one surface. A clip is *complex* if it leaves more
than a box of whole pixels. -/
structure ClipForm where
  (isStepped isSoft : Bool := false)

/-- The form after one more complex clip. -/
def ClipForm.after (form : ClipForm) (shape : Shape) (isDifference : Bool) : ClipForm where
  isStepped := form.isStepped || shape.isSteppedClip isDifference
  isSoft := form.isSoft || !shape.edge.isHard

/-- Whether both are one rounded rectangle, whose box is whole pixels. -/
def Shape.isSameRoundRect (a b : Shape) (m n : Matrix) : Bool :=
  match a.outline, b.outline with
  | .rrect s x y, .rrect t x' y' =>
    s = t && x = x' && y = y' && m = n && a.box.within b.box && b.box.within a.box &&
      m.keepsRects && (m.map a.box).isWhole
  | _, _ => false

/-- A step in the making of Skia's clip, from the first complex one on. The box around the result can
be tighter than the `window` of the model, and depends on every step. -/
inductive ClipStep where
  | complex (shape : Shape) (space : Space) (isDifference : Bool) (window : Rect)
  | box (window : Rect)
  /-- Only the box around the clip passes into a layer. -/
  | layer

/-- Whether the box around the clip surely cuts no more off an outline, which reaches these pixels. -/
def ClipStep.leaves (outline : Shape) (m : Matrix) (pixels : Rect) : ClipStep → Bool
  | .complex shape space false _ =>
    (shape.cores space.matrix).any pixels.within || shape.isSameRoundRect outline space.matrix m && !outline.drifts m
  | .complex shape space true _ => (pixels.meet (shape.hull space.matrix).roundOut).isEmpty
  | _ => true

/-- The steps up to the latest clip. -/
def ClipStep.untilLastClip : List ClipStep → List ClipStep
  | .layer :: earlier => earlier
  | steps => steps

/-- The window at the start of a layer, which says where its own pixels start. -/
structure Frame where
  window : Rect
  isPadded : Bool

def Frame.origin (frame : Frame) : FloatStep := .layerOrigin frame.window.left frame.window.top frame.isPadded

/-- What decides how far an image filter draws. -/
inductive Margin where
  /-- The window outside its layer. -/
  | outside (window : Rect)
  /-- Its `Padding.idle`. -/
  | idle (filter : Symbol)

def Margin.origin : Margin → FloatStep
  | .outside window => .filterOrigin window.left window.top
  | .idle filter => .idleFilter filter

/-- All that the pixels on an edge depend on, besides the shape and its matrix. A field keeps its
default where it cannot matter. -/
structure EdgeKey where
  /-- Those of the window that it can reach, to which its outline is cut. -/
  pixels : Rect := .everywhere
  /-- For a far edge, and for a hard one, where even the rounding of a layer's coordinates can flip a pixel. -/
  frame : Option Frame := none
  /-- For a far edge, the window that is cut into tiles. -/
  tiled : Option Rect := none
  margins : List Margin := []
  /-- Whether it is filled in another way, because of a complex clip on its own surface. -/
  isFilledThroughClip : Bool := false
  steps : List ClipStep := []

def EdgeKey.none : EdgeKey := {}

end Muskia
