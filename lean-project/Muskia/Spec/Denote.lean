import Muskia.Spec.World
/-!
# What a picture means

`denote a = denote b` says that two pictures give the same image, on any backdrop and in any world.
Points and colours are exact, so this is equality up to anti-aliasing and rounding.
-/

namespace Muskia

noncomputable section

open Scalar

variable {R : Type} [Scalar R] (w : World R)

/-! ## Geometry -/

def Matrix.value (m : Matrix) : Affine R :=
  ⟨m.sx.value, m.kx.value, m.tx.value, m.ky.value, m.sy.value, m.ty.value⟩

/-- A rectangle has its left and top edges, and not the other two. -/
def Rect.has (box : Rect) : Option (R × R) → Bool
  | none => false
  | some q => (le box.left.value q.fst && !le box.right.value q.fst) &&
      (le box.top.value q.snd && !le box.bottom.value q.snd)

def Shape.covers (space : w.Space) (p : w.Point) : Shape → Bool
  | .everywhere => true
  | .rect box => box.has (w.locate space p)
  | .within outline box => box.has (w.locate space p) && w.fill (.within outline box) space p
  | .unbounded outline => w.fill (.unbounded outline) space p

def Style.covers (shape : Shape) (space : w.Space) (p : w.Point) : Style → Bool
  | .fill => shape.covers w space p
  | .stroke pen => w.stroke pen shape space p

def ClipOp.keeps (shape : Shape) (space : w.Space) (p : w.Point) : ClipOp → Bool
  | .intersect => shape.covers w space p
  | .difference => !shape.covers w space p

def Transform.apply (view : w.View) : Transform → w.Space
  | .concat m => w.concat view.current m.value
  | .set m => w.concat view.origin m.value
  | .warp m => w.warp view.current m

/-! ## Colours -/

/-- A decal gradient is transparent past its ends, and a conical one outside its cone. -/
def gradientIsOpaque : GradientKind → TileMode → List Num → Bool
  | .conical, _, _ | _, .decal, _ => false
  | _, _, stopAlphas => stopAlphas.all (Nat.beq · Num.one)

def Shader.color (space : w.Space) (p : w.Point) : Shader → Color R
  | .solid red green blue => ⟨1, red.value, green.value, blue.value⟩
  | .gradient content kind tile stopAlphas =>
    bif gradientIsOpaque kind tile stopAlphas then (w.shade content space p).withFullAlpha
    else w.shade content space p
  | .other content => w.shade content space p

/-- Whether this row of a colour matrix passes alpha through. -/
def rowKeepsAlpha (red green blue alpha offset : Num) : Bool :=
  Nat.beq red Num.zero && Nat.beq green Num.zero && Nat.beq blue Num.zero &&
    Nat.beq alpha Num.one && Nat.beq offset Num.zero

def Filter.apply (c : Color R) : Filter → Color R
  | .fade alpha => c.scale alpha.value
  | .luma =>
    ⟨saturate (w.lumaRed * c.r + w.lumaGreen * c.g + (1 - (w.lumaRed + w.lumaGreen)) * c.b),
      0, 0, 0⟩
  | .matrix content red green blue alpha offset =>
    bif rowKeepsAlpha red green blue alpha offset then (w.filter content c).withFullAlpha.scale c.a
    else w.filter content c
  | .tint red green blue alpha =>
    Color.scale (alpha.value * c.a) ⟨1, red.value, green.value, blue.value⟩
  | .other content => w.filter content c

/-- The first filter is applied first. -/
def applyFilters : List Filter → Color R → Color R
  | [], c => c
  | filter :: rest, c => applyFilters rest (filter.apply w c)

def Blend.apply (dst src : Color R) : Blend → Color R
  | .porterDuff ofSrc ofDst => Muskia.porterDuff ofSrc ofDst dst src
  | .mix mode =>
    (Muskia.porterDuff .inverse .inverse dst src).plus ((w.blend mode dst src).scale (src.a * dst.a))
  | .other content => w.blend content dst src

/-- Filters `src` and blends it onto `dst`, inside `region` and nowhere else. -/
def composite (region : w.Region) (filters : List Filter) (blend : Blend) (src dst : w.Image) :
    w.Image := fun p =>
  bif region p then blend.apply w (dst p) (applyFilters w filters (src p)) else dst p

/-! ## Layers -/

/-- Whether a transparent pixel is known to stay transparent. -/
def Filter.keepsTransparent : Filter → Bool
  | .matrix _ red green blue alpha offset => rowKeepsAlpha red green blue alpha offset
  | .other _ => false
  | _ => true

def allKeepTransparent : List Filter → Bool
  | [] => true
  | filter :: rest => filter.keepsTransparent && allKeepTransparent rest

/-- Whether blending a transparent pixel changes nothing. -/
def Blend.ignoresTransparent : Blend → Bool
  | .porterDuff _ .one | .porterDuff _ .inverse | .mix _ => true
  | _ => false

def ImageFilter.isNone : ImageFilter → Bool
  | .none => true
  | _ => false

/-- With no image filter, Skia ignores the bounds of a layer whose blend acts on transparency. -/
def LayerPaint.ignoresBounds (l : LayerPaint) : Bool :=
  l.imageFilter.isNone && !l.blend.ignoresTransparent

/-- It also ignores them if the colour filter does, or if it folds the layer away. -/
def LayerPaint.mayIgnoreBounds (l : LayerPaint) : Bool :=
  l.foldable || (l.imageFilter.isNone && !allKeepTransparent l.filters)

/-- Bounds clip to their bounding box on the surface, which under rotation is more than `box`. -/
def inBounds (box : Rect) (space : w.Space) (p : w.Point) : Bool :=
  box.has (w.locate space p) || (!w.upright space && w.overhang box space p)

def LayerPaint.keeps (l : LayerPaint) (space : w.Space) (p : w.Point) : Bool :=
  match l.bounds with
  | none => true
  | some box =>
    l.ignoresBounds || (inBounds w box space p || (l.mayIgnoreBounds && !w.honoursBounds l.boundsKey))

/-- The view inside a layer. -/
def ImageFilter.inside (view : w.View) : ImageFilter → w.View
  | .other _ => ⟨w.enter view.current view.current, w.enter view.current view.origin⟩
  | _ => view

def ImageFilter.apply (space : w.Space) (image : w.Image) : ImageFilter → w.Image
  | .none => image
  | .color filters => fun p => applyFilters w filters (image p)
  | .other content => w.imageFilter content space image

/-- A layer starts empty and unclipped. It is blended back inside the clip at its SaveLayer. -/
def LayerPaint.restore (l : LayerPaint) (body : w.Painter) (canvas : w.Canvas) :
    w.Image → w.Image :=
  let view := l.imageFilter.inside w canvas.view
  let content : w.Image := fun p =>
    bif l.keeps w view.current p then body ⟨view, w.everywhere⟩ w.transparent p else .transparent
  composite w canvas.clip (.fade l.alpha :: l.filters) l.blend
    (l.imageFilter.apply w canvas.view.current content)

/-! ## Commands -/

/-- The matrix and the clip after a command. -/
def Cmd.after : Cmd → w.Canvas → w.Canvas
  | .seq first second, canvas => second.after (first.after canvas)
  | .transform change, canvas => ⟨⟨change.apply w canvas.view, canvas.view.origin⟩, canvas.clip⟩
  | .clip op shape, canvas =>
    ⟨canvas.view, fun p => canvas.clip p && op.keeps w shape canvas.view.current p⟩
  | _, canvas => canvas

/-- The image after a command. A draw touches only its shape, inside the clip. -/
def Cmd.paint : Cmd → w.Canvas → w.Image → w.Image
  | .seq first second, canvas, image => second.paint (first.after w canvas) (first.paint canvas image)
  | .draw shape paint, canvas, image =>
    composite w (fun p => canvas.clip p && paint.style.covers w shape canvas.view.current p)
      (.fade paint.alpha :: paint.filters) paint.blend
      (fun p => paint.shader.color w canvas.view.current p) image
  | .save body, canvas, image => body.paint canvas image
  | .saveLayer layer body, canvas, image => layer.restore w body.paint canvas image
  | .foreign content body, canvas, image => w.foreign content canvas body.paint image
  | _, _, image => image

def denote (picture : Cmd) : (R : Type) → [Scalar R] → (w : World R) → w.Image → w.Image :=
  fun _ _ w backdrop => picture.paint w ⟨⟨w.start, w.start⟩, w.window⟩ backdrop

end

end Muskia
