import Muskia.Check.Scene
/-!
# The rewrite rules, as ways to add an item to a scene

Each function stands for `Scene.item below item body`, and applies what rules it can. `onTransparent` says
that the scene will be drawn on transparency.
-/

namespace Muskia

noncomputable section

def fadeThen (alpha : Num) (filters : List Filter) : List Filter :=
  pick (Nat.beq alpha Num.one) filters (.fade alpha :: filters)

def Item.black (item : Item) (alpha : Num) (filters : List Filter) : Item :=
  ⟨item.area, .shader .current (.solid .zero .zero .zero), fadeThen alpha filters, item.blend⟩

/-- `SubsumeLuma`: the luminance of opaque grey, or of translucent white, is translucent black. -/
def Item.subsumeOneLuma (item : Item) : Item :=
  match item.filters, item.source with
  | .luma :: rest, .shader _ (.solid r g b) =>
    pick (Nat.beq g r ⊓ Nat.beq b r ⊓ r.isFraction) (item.black r rest) item
  | .fade alpha :: .luma :: rest, .shader _ (.solid r g b) =>
    pick (Nat.beq r Num.one ⊓ Nat.beq g Num.one ⊓ Nat.beq b Num.one ⊓ alpha.isFraction)
      (item.black alpha rest) item
  | _, _ => item

/-- White becomes opaque black, which a second luma takes too. -/
def Item.subsumeLuma (item : Item) : Item :=
  pick (isNil item.filters) item item.subsumeOneLuma.subsumeOneLuma

/-- `EmptyBackdrop`: on transparency, most blends are SrcOver. -/
def Blend.over (blend : Blend) (onTransparent : Bool) (below : Scene) : Blend :=
  pick blend.isSrcOver blend
    (pick (blend.copiesOntoTransparent ⊓ onTransparent ⊓ below.isEmpty) .srcOver blend)

namespace Scene

/-- `EmptyBackdrop`, from right to left: any other blend forms a group with all below it. So a
layer's content is always SrcOver, however many plain layers it was spelled with. -/
def put (onTransparent : Bool) (below : Scene) (item : Item) (body : Scene) : Scene :=
  pick (item.blend.isSrcOver ⊔ !(onTransparent ⊓ below.isPointwise)) (.item below item body)
    (.item .nil (.plainGroup []) (.item below item body))

/-- The item as it is once a layer has been folded into it. -/
def _root_.Muskia.Item.under (item layer : Item) : Item :=
  ⟨join item.area layer.area, item.source, join item.filters layer.filters, layer.blend⟩

/-- Whether it has one item, or no group. `TightBounds` can shrink the area of a group, and must not
change the normal form by parting it from its neighbours. -/
def hasFixedAreas (scene : Scene) : Bool :=
  Scene.rec true (fun below _ _ _ _ => below.isEmpty) (fun _ _ _ _ _ _ _ => false) scene ⊔
    scene.all fun item => !item.isGroup

/-- Whether folding the layer into each item of `body` gives the same image. -/
def distributes (layer : Item) (body : Scene) : Bool :=
  body.isSrcOver ⊓
    -- `SrcOverLayer`
    ((isNil layer.filters ⊓ layer.blend.isSrcOver) ⊔
    -- `FoldOpacity`, `FoldFilter`, `SubsumeLuma` and `EmptyLayer`: no two items share a pixel
    layer.ignoresTransparent ⊓ (body.hasFixedAreas ⊓ body.isDisjoint ⊔
    -- `FoldFilter`: each item hides those below it
    layer.blend.isSrcOver ⊓ every Filter.keepsOpaque layer.filters ⊓ body.all Item.isOpaque))

def dissolve (onTransparent : Bool) (below : Scene) (layer : Item) (body : Scene) : Scene :=
  foldItems (fun scene item inner => put onTransparent scene (item.under layer).subsumeLuma inner) below body

/-- The area outside which a mask is transparent, if it is opaque inside. -/
def maskArea (mask : Scene) : Option Area :=
  match mask with
  | .nil => some [.nowhere]
  | .item below draw _ =>
    pick (below.isEmpty ⊓ draw.blend.isSrcOver ⊓ draw.isOpaque) (some draw.area) none
  | .foreign _ _ _ _ _ => none

def clipTo (area : Area) (scene : Scene) : Scene :=
  foldItems (fun below item body => .item below ⟨join item.area area, item.source, item.filters, item.blend⟩ body)
    .nil scene

/-- Whether the layer is a mask that reaches all that has been drawn. -/
def masks (onTransparent : Bool) (below : Scene) (layer : Item) : Bool :=
  layer.blend.same .dstIn ⊓ onTransparent ⊓ every Filter.keepsOpaque layer.filters ⊓
    allKeepTransparent layer.filters ⊓ below.staysIn layer.area

def putGroup (onTransparent : Bool) (below : Scene) (area : Area) (filters : List Filter) (blend : Blend)
    (body : Scene) : Scene :=
  let layer : Item := ⟨area, .group, filters, blend.over onTransparent below⟩
  let stays := put onTransparent below layer body
  pick (distributes layer body) (dissolve onTransparent below layer body)
    -- `DstInToClip`, and `GradientMask`, where the clip is then implied
    (pick (masks onTransparent below layer) (Option.rec stays (clipTo · below) body.maskArea) stays)

def putSource (onTransparent : Bool) (below : Scene) (area : Area) (source : Source) (filters : List Filter)
    (blend : Blend) (body : Scene) : Scene :=
  put onTransparent below (Item.subsumeLuma ⟨area, source, filters, blend.over onTransparent below⟩) body

end Scene

end

end Muskia
