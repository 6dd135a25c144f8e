import Muskia.Spec.World
/-!
# What a picture means

`denoteExactly a = denoteExactly b` says that two pictures give the same image, on any backdrop and
in any world. `denote a = denote b` says so for the ideal worlds alone. Colours are exact in both, so
neither speaks of rounding to 8 bits.
-/

namespace Muskia

variable {R : Type} [Scalar R] (w : World R)

/-! ## Coverage -/

def indicator (b : Bool) : R := if b then 1 else 0

def Outline.has (outline : Outline) (box : Rect) (m : Matrix) (p : Pixel) : Bool :=
  match outline.roundBox box m with
  | some round => round.has p
  | none => w.holds outline box m p

/-- Nothing outside the shape's reach, everything inside its cores, and between them the world's choice. -/
def Shape.cover (shape : Shape) (space : Space) (key : EdgeKey) (sharp : Bool) (p : Pixel) : R :=
  if !(shape.reach space.matrix key.pixels sharp).touches sharp p then 0
  else if (shape.cores space.matrix).any (·.holds sharp p) then 1
  else if sharp then indicator (shape.outline.has w shape.boxFromCorner (shape.matrixToCorner space.matrix) p)
  else if shape.edge.isHard then indicator (w.takes shape space key p)
  else w.coverage { shape with box := shape.boxFromCorner } { space with matrix := shape.matrixToCorner space.matrix } key p

def Region.cover (region : Region) (sharp : Bool) (p : Pixel) : R :=
  if region.isDifference then 1 - region.shape.cover w region.space region.key sharp p
  else region.shape.cover w region.space region.key sharp p

/-- Clips multiply. -/
def coverAll (sharp : Bool) (p : Pixel) : List Region → R
  | [] => 1
  | region :: rest => region.cover w sharp p * coverAll sharp p rest

/-- An image filter can spread an edge over any area. So under one, edges count in every world. -/
def Surface.isSharp : Surface → Bool
  | .filtered => false
  | _ => w.isIdeal

def Surface.isOpaque : Surface → Bool
  | .outermost => !w.isIdeal && w.lacksAlpha
  | _ => false

/-! ## Colours -/

def isGrey (level red green blue : Num) : Bool := red = level && green = level && blue = level

/-- Black and white are the same in every colour space. -/
def solid (red green blue : Num) : Color R :=
  if w.isIdeal || isGrey 0 red green blue || isGrey 1 red green blue
  then ⟨1, red.value, green.value, blue.value⟩ else (w.convert red green blue).withFullAlpha

def Shader.color (space : Space) (p : Pixel) : Shader → Color R
  | .solid red green blue => Muskia.solid w red green blue
  | .opaque content _ | .gradient content _ true _ _ => (w.shade content space p).withFullAlpha
  | .other content _ | .gradient content _ false _ _ => w.shade content space p

def Filter.apply (c : Color R) : Filter → Color R
  | .fade alpha => c.scale alpha.value
  | .luma => ⟨w.lumaRed * c.r + w.lumaGreen * c.g + (1 - (w.lumaRed + w.lumaGreen)) * c.b, 0, 0, 0⟩
  | .tint red green blue alpha => (solid w red green blue).scale (alpha.value * c.a)
  | .affine content _ => ⟨c.a, c.dot (w.rows content).1, c.dot (w.rows content).2.1, c.dot (w.rows content).2.2⟩
  | .matrix content _ => (w.recolor content c).withFullAlpha.scale c.a

/-- The first filter is applied first. -/
def applyFilters : List Filter → Color R → Color R
  | [], c => c
  | filter :: rest, c => applyFilters rest (filter.apply w c)

/-- An opaque surface reads back full alpha, whatever was written. -/
def Blend.apply (isOpaque : Bool) (dst src : Color R) (blend : Blend) : Color R :=
  let read := if isOpaque then dst.withFullAlpha else dst
  match blend with
  | .porterDuff ofSrc ofDst => Muskia.porterDuff ofSrc ofDst read.a dst src
  | .mix mode =>
    (Muskia.porterDuff .inverse .inverse read.a dst src).plus ((w.blend mode read src).scale (src.a * read.a))
  | .other content => w.blend content read src
  | .lcd => if w.isIdeal then Muskia.porterDuff .one .inverse read.a dst src else w.lcd dst src

def Blend.on : Blend → Surface → Blend
  | .lcd, .layer | .lcd, .filtered => .srcOver
  | blend, _ => blend

/-- Blends onto a pixel that is covered in part. The two forms agree for every mode but Plus, which
Skia does the first way. -/
def Blend.composite (blend : Blend) (isOpaque : Bool) (cover : R) (dst src : Color R) : Color R :=
  if blend.ignoresTransparent then blend.apply w isOpaque dst (src.scale cover)
  else ((blend.apply w isOpaque dst src).scale cover).plus (dst.scale (1 - cover))

/-! ## Layers -/

/-- The image that a Restore filters and blends. -/
def LayerPaint.result (l : LayerPaint) (inside : Canvas) (content : Image R) : Image R :=
  let cut : Image R := fun p =>
    if (l.keeps inside.space.matrix).touches (inside.surface.isSharp w) p then content p else .transparent
  match l.imageFilter with
  | none => cut
  | some filter => w.imageFilter filter inside.space cut

/-! ## Commands -/

/-- Filters `src` and blends it onto `dst`, as far as the clips cover the pixel. -/
def Canvas.composite (canvas : Canvas) (filters : List Filter) (blend : Blend) (p : Pixel) (dst src : Color R) :=
  (blend.on canvas.surface).composite w (canvas.surface.isOpaque w)
    (coverAll w (canvas.surface.isSharp w) p canvas.clips) dst (applyFilters w filters src)

/-- The colour of a pixel after a command, from its colour before. A layer starts empty and unclipped,
and meets the clip once, at its Restore. -/
def Cmd.paint : Cmd → Canvas → Pixel → Color R → Color R
  | .seq first second, canvas, p, dst => second.paint (first.after canvas) p (first.paint canvas p dst)
  | .draw shape paint, canvas, p, dst =>
    if (canvas.forDraw shape).inRange then
      (canvas.forDraw shape).composite w (.fade paint.alpha :: paint.filters) paint.blend p dst
        (paint.shader.color w ((canvas.spaceFor paint.shader).seen (canvas.surface.isSharp w)) p)
    else w.drawOutOfRange shape paint canvas p dst
  | .save body, canvas, p, dst => body.paint canvas p dst
  | .saveLayer l body, canvas, p, dst =>
    let content : Image R := fun q => body.paint (canvas.inLayer l) q .transparent
    if (canvas.inLayer l).inRange then
      canvas.composite w l.filters l.blend p dst (l.result w (canvas.inLayer l) content p)
    else w.layerOutOfRange l content canvas p dst
  -- Any function of the pixel and its colour, inside the clip or not.
  | .foreign content, canvas, p, dst =>
    (Blend.other content).apply w (canvas.surface.isOpaque w) dst (w.shade content .start p)
  | _, _, _, dst => dst

/-- For every coverage, on every surface. -/
def denoteExactly (picture : Cmd) : (R : Type) → [Scalar R] → World R → Image R → Image R :=
  fun _ _ w backdrop p => picture.paint w .start p (backdrop p)

/-- The paper's meaning, in which a shape holds a point or does not. -/
def denote (picture : Cmd) : (R : Type) → [Scalar R] → (w : World R) → w.isIdeal = true → Image R → Image R :=
  fun R _ w _ => denoteExactly picture R w

end Muskia
