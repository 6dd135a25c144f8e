import Muskia.Fast.Canvas
import Muskia.Fast.Color
/-!
# Layer terms

The paper's middle stratum. A `Layer` records what was done to one surface, with no canvas state
left in it: each item carries its own area. Draws and layers are the same kind of item.
-/

namespace Muskia

noncomputable section

/-- The pixels that a box touches, as far as all the regions cover them. -/
structure Area where
  hull : Rect
  regions : List Region

inductive Source where
  | shader (space : Space) (shader : Shader)
  /-- The item's body, drawn on transparency. -/
  | group
  /-- The same, through an image filter. -/
  | imageFilter (space : Space) (filter : ImageFilter)

/-- Filters the source and blends it inside the area. -/
structure Item where
  area : Area
  source : Source
  filters : List Filter
  blend : Blend

inductive Layer where
  | empty
  | item (below : Layer) (item : Item) (body : Layer)

def Item.plainGroup (hull : Rect) : Item := ⟨⟨hull, []⟩, .group, [], .srcOver⟩

/-! ## From commands to a term -/

def Area.of (regions : List Region) : Area :=
  ⟨List.rec .everywhere (fun region _ => region.hull'.meet') regions, regions⟩

def Area.everywhere : Area := ⟨.everywhere, []⟩

def Layer.drawn (below : Layer) (shape : Option Shape) (paint : Paint) (canvas : Canvas) : Layer :=
  .item below ⟨.of (canvas.forDraw' shape).clips, .shader (canvas.spaceFor paint.shader) paint.shader,
    .fade paint.alpha :: paint.filters, paint.blend.on' canvas.surface⟩ .empty

def Layer.restored (below : Layer) (l : LayerPaint) (top : Layer) (canvas : Canvas) : Layer :=
  .item below
    ⟨.of canvas.clips, Option.rec .group (.imageFilter canvas.space) l.imageFilter, l.filters, l.blend.on' canvas.surface⟩
    (Option.rec top (fun _ => .item .empty (.plainGroup (l.keeps' canvas.space.matrix)) top) l.bounds)

def Layer.foreign (below : Layer) (content : Symbol) : Layer :=
  .item below ⟨.everywhere, .shader .start (.other content false), [], .other content⟩ .empty

/-- Adds what a command draws to a term. -/
def Cmd.build (cmd : Cmd) : Canvas → Layer → Layer :=
  Cmd.rec (fun _ below => below)
    (fun cmd _ first second canvas below => second (cmd.after' canvas) (first canvas below))
    (fun _ _ below => below) (fun _ _ _ below => below)
    (fun shape paint canvas below => below.drawn shape paint canvas) (fun _ body => body)
    (fun l _ body canvas below => below.restored l (body (canvas.inLayer' l) .empty) canvas)
    (fun content _ below => below.foreign content) cmd

/-- Whether the numbers of each draw and layer are in range, so that a term can stand for them. -/
def Cmd.inRange (cmd : Cmd) : Canvas → Bool :=
  Cmd.rec (fun _ => true) (fun cmd _ first second canvas => first canvas ⊓ second (cmd.after' canvas))
    (fun _ _ => true) (fun _ _ _ => true) (fun shape _ canvas => (canvas.forDraw' shape).inRange) (fun _ body => body)
    (fun l _ body canvas => (canvas.inLayer' l).inRange ⊓ body (canvas.inLayer' l)) (fun _ _ => true) cmd

/-! ## From a term to an image -/

variable {R : Type} [Scalar R] (w : World R)

def Area.cover (area : Area) (sharp : Bool) (p : Pixel) : R :=
  if area.hull.touches sharp p then coverAll w sharp p area.regions else 0

/-- `body` gives the image of the item's body, with sharp edges or without. -/
def Source.color (sharp : Bool) (p : Pixel) (body : Bool → Image R) : Source → Color R
  | .shader space paint => paint.color w (space.seen sharp) p
  | .group => body sharp p
  | .imageFilter space filter => w.imageFilter filter space (body false) p

def Layer.paint : Layer → (sharp : Bool) → Pixel → (isOpaque : Bool) → Color R → Color R
  | .empty, _, _, _, dst => dst
  | .item below x body, sharp, p, isOpaque, dst =>
    x.blend.composite w isOpaque (x.area.cover w sharp p) (below.paint sharp p isOpaque dst)
      (applyFilters w x.filters (x.source.color w sharp p fun sharp q => body.paint sharp q false .transparent))

/-- The image of a term, drawn on transparency. -/
abbrev Layer.image (layer : Layer) (sharp : Bool) : Image R := fun p => layer.paint w sharp p false .transparent

end

end Muskia
