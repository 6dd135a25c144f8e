import Muskia.Check.Rewrite
/-!
# From commands to a scene in normal form, and the comparison of two scenes
-/

namespace Muskia

noncomputable section

/-- The canvas state, relative to that at the start of the commands being checked. -/
structure CanvasState where
  frame : Frame
  area : Area

def ClipOp.extent (shape : Shape) : ClipOp → Extent
  | .intersect => .inside shape
  | .difference => .outside shape

def Style.extent (shape : Shape) : Style → Extent
  | .fill => .inside shape
  | .stroke pen => .stroke pen shape

def Cmd.advance (cmd : Cmd) : CanvasState → CanvasState :=
  Cmd.rec (fun here => here) (fun _ _ first second here => second (first here))
    (fun change here => ⟨here.frame.transform change, here.area⟩)
    (fun op shape here => ⟨here.frame, here.area.narrow here.frame (op.extent shape)⟩)
    (fun _ _ here => here) (fun _ _ here => here) (fun _ _ _ here => here) (fun _ _ _ here => here) cmd

/-- What a layer's bounds keep of its content. `upright` is about `frame`. -/
def LayerPaint.area (l : LayerPaint) (frame : Frame) (upright : Bool) : Area :=
  match l.bounds with
  | none => []
  | some box =>
    pick l.ignoresBounds []
      [⟨frame, pick ((!l.mayIgnoreBounds) ⊓ upright) (.inside (.rect box)) (.bounds box l.mayIgnoreBounds l.boundsKey)⟩]

/-- Adds commands to a scene. The two flags say that the starting view is upright, and that the
scene will be drawn on transparency. -/
abbrev Builder := Bool → Bool → CanvasState → Scene → Scene

/-- The content of a layer, cut to its bounds. -/
def LayerPaint.content (l : LayerPaint) (body : Builder) (upright : Bool) (frame : Frame) : Scene :=
  let scene := body upright true ⟨frame, []⟩ .nil
  let area := l.area frame (upright ⊓ frame.isUpright)
  pick (isNil area) scene (Scene.putGroup true .nil area [] .srcOver scene)

def LayerPaint.build (l : LayerPaint) (body : Builder) : Builder := fun upright onTransparent here below =>
  let filters := fadeThen l.alpha l.filters
  match l.imageFilter with
  | .none => below.putGroup onTransparent here.area filters l.blend (l.content body upright here.frame)
  | .color first =>
    below.putGroup onTransparent here.area (join first filters) l.blend (l.content body upright here.frame)
  | .other content =>
    below.putSource onTransparent here.area (.imageFilter here.frame content) filters l.blend
      (l.content body (upright ⊓ here.frame.isUpright) .current)

def Cmd.build (cmd : Cmd) : Builder :=
  Cmd.rec (fun _ _ _ below => below)
    (fun cmd _ first second upright onTransparent here below =>
      second upright onTransparent (cmd.advance here) (first upright onTransparent here below))
    (fun _ _ _ _ below => below) (fun _ _ _ _ _ below => below)
    (fun shape paint _ onTransparent here below =>
      below.putSource onTransparent (here.area.narrow here.frame (paint.style.extent shape))
        (.shader here.frame paint.shader) (fadeThen paint.alpha paint.filters) paint.blend .nil)
    (fun _ body => body) (fun layer _ body => layer.build body)
    (fun content _ body _ _ here below =>
      .foreign below here.area here.frame content (body false false ⟨.current, []⟩ .nil))
    cmd

def Shader.isSolid : Shader → Bool
  | .solid _ _ _ => true
  | _ => false

/-- Compares a scene with another, each inside an area of its own. -/
abbrev Comparer := Area → Scene → Area → Bool

/-- A neutral group has no edge of its own, so its area is compared on the items inside it. That
makes a clip around a layer equal to one inside, and proves `TightBounds`. -/
def Item.sameSource (x : Item) (a : Area) (body : Scene) (sameBody : Comparer) (y : Item) (b : Area)
    (other : Scene) : Bool :=
  match x.source, y.source with
  | .shader f s, .shader g t => s.same t ⊓ (s.isSolid ⊔ f.same g) ⊓ a.same b
  | .group, .group =>
    body.isPointwise ⊓ other.isPointwise ⊓ (x.ignoresTransparent ⊔ a.same b) ⊓ sameBody a other b
  | .imageFilter f s, .imageFilter g t => Nat.beq s t ⊓ f.same g ⊓ a.same b ⊓ sameBody [] other []
  | _, _ => false

def Scene.same (scene : Scene) : Comparer :=
  Scene.rec (fun _ other _ => other.isEmpty)
    (fun _ x body sameBelow sameBody a other b =>
      Scene.rec false
        (fun below y inner _ _ =>
          (x.blend.same y.blend ⊓ sameLists Filter.same x.filters y.filters ⊓
            x.sameSource (join x.area a) body sameBody y (join y.area b) inner) ⊓ sameBelow a below b)
        (fun _ _ _ _ _ _ _ => false) other)
    (fun _ area f s _ sameBelow sameBody a other b =>
      Scene.rec false (fun _ _ _ _ _ => false)
        (fun below area' g t inner _ _ =>
          (Nat.beq s t ⊓ f.same g ⊓ Area.same (join area a) (join area' b) ⊓ sameBody [] inner []) ⊓
            sameBelow a below b)
        other)
    scene

end

end Muskia
