import Muskia.Check.Stage
/-!
# The normal form of a layer term

The rules are ways to add an item to a term. `onTransparent` says that the term will be drawn on
transparency, on a surface with alpha.
-/

namespace Muskia

noncomputable section

/-- `EmptyBackdrop`: on transparency, most blends are SrcOver. -/
def Blend.over (blend : Blend) (onTransparent : Bool) (below : Layer) : Blend :=
  pick blend.isSrcOver blend (pick (onTransparent ⊓ blend.copiesOntoTransparent ⊓ below.isEmpty) .srcOver blend)

namespace Item

def changesNothing (x : Item) (sharp : Bool) : Bool :=
  x.area.hull.touchesNothing sharp ⊔ exist (Filter.fadesTo .zero) x.filters ⊓ x.blend.ignoresTransparent

/-- An opaque Src is SrcOver, and so is LCD text where the surface has none. -/
def plainBlend (x : Item) (isIdeal : Bool) : Item :=
  match x.blend with
  | .porterDuff .one .zero => pick x.isOpaque (x.withBlend .srcOver) x
  | .lcd => pick isIdeal (x.withBlend .srcOver) x
  | _ => x

/-- The region that an opaque DstOut or Clear draw cuts out of all that `hull` touches. -/
def hole (x : Item) (sharp : Bool) (hull : Rect) : Option Region :=
  let region : Region := List.rec ⟨⟨.rect, .hard, x.area.hull, 0⟩, .start, false, .none⟩ (fun region _ _ => region) x.area.regions
  let inHull (area : Area) := (area.meet ⟨hull, []⟩).pruned sharp
  let erases := x.blend.same (.porterDuff .zero .inverse) ⊔ x.blend.same (.porterDuff .zero .zero)
  pick (erases ⊓ x.isOpaque ⊓ (inHull x.area).same sharp (inHull (.of [region]))) (some region) none

/-- A layer with no clip around it, and no paint of its own. -/
def onlyGroups (x : Item) : Bool :=
  x.isGroup ⊓ isNil x.filters ⊓ x.blend.isSrcOver ⊓ isNil x.area.regions ⊓ x.area.hull.same .everywhere

def filtered (x : Item) (sharp : Bool) (filters : List Filter) : Item :=
  List.rec (motive := fun _ => Item → Item) id (fun filter _ rest x => rest (x.through sharp (.filter filter))) filters x

end Item

namespace Layer

/-- Adds an item. On transparency, one that stays other than SrcOver forms a group with all below it.
So a layer's content is always SrcOver, however many plain layers it was spelled with. -/
def put (below : Layer) (sharp onTransparent : Bool) (x : Item) (body : Layer) : Layer :=
  let blend := x.blend.over onTransparent below
  pick (x.changesNothing sharp) below
    (pick (blend.isSrcOver ⊔ !onTransparent) (.item below (x.withBlend blend) body)
      (Option.rec (.item .empty (.plainGroup (hull (.item below x body))) (.item below x body))
        (fun hole => below.clipped sharp [hole.inverse]) (x.hole sharp below.hull)))

def isDisjoint (layer : Layer) (sharp : Bool) : Bool :=
  Layer.rec true (fun below x _ rest _ => below.all (x.area.hull.apart sharp ·.area.hull) ⊓ rest) layer

/-- `SrcOverLayer` and `EmptyLayer`: adds the image of `content`, with a blend that ignores transparency. -/
def putContent (below : Layer) (sharp onTransparent : Bool) (blend : Blend) (content : Layer) : Layer :=
  pick (content.all (·.blend.isSrcOver) ⊓ (blend.isSrcOver ⊔ content.isDisjoint sharp))
    (Layer.rec below (fun _ x body rest _ => rest.put sharp onTransparent (x.withBlend blend) body) content)
    (below.put sharp onTransparent ((Item.plainGroup content.hull).withBlend blend) content)

/-- Adds a group whose content already keeps to the hard part of its area. -/
def putGroup (below : Layer) (sharp onTransparent : Bool) (area : Area) (blend : Blend) (content : Layer) : Layer :=
  let blend := blend.over onTransparent below
  pick blend.ignoresTransparent
    (below.putContent sharp onTransparent blend (content.clipped sharp (area.softRegions sharp)))
    (below.put sharp onTransparent ⟨area, .group, [], blend⟩ content)

/-- Whether, inside a hard window, it changes only pixels that `area` wholly covers. -/
def staysIn (layer : Layer) (sharp : Bool) (area : Area) : Area → Bool :=
  Layer.rec (fun _ => true)
    (fun _ x _ below body window =>
      (((x.area.tightened sharp).meet window).within sharp area ⊔
        x.isGroup ⊓ x.blend.ignoresTransparent ⊓ body ((x.area.hardPart sharp).meet window)) ⊓ below window)
    layer

/-- The area whose coverage is the term's alpha, if it is empty or one opaque item. -/
def maskArea (mask : Layer) : Option Area :=
  match mask with
  | .empty => some ⟨.nowhere, []⟩
  | .item below x _ => pick (below.isEmpty ⊓ x.blend.isSrcOver ⊓ x.isOpaque) (some x.area) none

/-- Gives a term's normal form inside a hard window, outside which the result changes nothing. Its
arguments are `sharp`, `onTransparent` and the window. -/
abbrev Normalizer := Bool → Bool → Area → Layer

/-- The normal form of a term's image, as far as `area` covers it. -/
def masked (normalize : Normalizer) (sharp : Bool) (area : Area) : Layer :=
  (normalize sharp true (area.hardPart sharp)).clipped sharp (area.softRegions sharp)

/-- What a group holds. A hidden item would keep the group's filters and blend from moving in. -/
def contentOf (body : Layer) (sharp : Bool) (x : Item) : Layer :=
  (pick (isNil x.filters ⊓ (x.blend.isSrcOver ⊔ x.blend.same (.porterDuff .alpha .zero))) body (body.shown sharp [])).filtered sharp x.filters

def normalizeGroup (below : Layer) (x : Item) (ofBelow ofBody : Normalizer) : Normalizer :=
  fun sharp onTransparent window =>
    let area := (x.area.meet window).pruned sharp
    let content := (ofBody sharp true (area.hardPart sharp)).contentOf sharp x
    let lower := ofBelow sharp onTransparent window
    let stays := lower.putGroup sharp onTransparent area x.blend content
    -- `DstInToClip`, and `GradientMask`, where the clip then spares all
    pick (x.blend.same .dstIn ⊓ onTransparent ⊓ (window.within sharp x.area ⊔ below.staysIn sharp x.area window))
      (Option.rec stays (fun mask => masked ofBelow sharp ((mask.meet window).pruned sharp)) content.maskArea) <|
    -- The same, where the mask comes first
    pick (x.blend.same (.porterDuff .alpha .zero) ⊓ onTransparent)
      (Option.rec stays
        (fun mask => pick (mask.within sharp area)
          (masked (fun sharp _ window => (ofBody sharp true window).contentOf sharp x) sharp mask) stays)
        lower.maskArea)
      stays

def normalizeDraw (x : Item) (ofBelow ofBody : Normalizer) : Normalizer :=
  fun sharp onTransparent window =>
    Option.rec
      ((ofBelow sharp onTransparent window).put sharp onTransparent
        ((Item.filtered ⟨(x.area.meet window).pruned sharp, x.source, [], x.blend⟩ sharp x.filters).plainBlend sharp)
        (ofBody false true .everywhere))
      -- A DstOut draw is a difference clip, before the window cuts the hole
      (fun hole => masked ofBelow sharp (((Area.of [hole.inverse]).meet window).pruned sharp))
      (pick onTransparent (x.hole sharp window.hull) none)

def eraser (area : Area) : Item := ⟨area, .shader .start (.solid .zero .zero .zero), [], .porterDuff .zero .inverse⟩

/-- `SrcOutMask`: a mask that comes before a SrcOut layer is a draw that erases after it. -/
def normalizeMatte (below : Layer) (x : Item) (ofBelow ofBody : Normalizer) : Normalizer :=
  fun sharp onTransparent window =>
    let stays := normalizeGroup below x ofBelow ofBody sharp onTransparent window
    let nothing : Normalizer := fun _ _ _ => .empty
    pick (x.blend.same (.porterDuff .inverse .zero) ⊓ onTransparent)
      (Option.rec stays
        (fun mask => pick (mask.within sharp x.area)
          (normalizeDraw (eraser mask) (normalizeGroup .empty (x.withBlend .srcOver) nothing ofBody) nothing sharp onTransparent window)
          stays)
        (ofBelow sharp true .everywhere).maskArea)
      stays

/-- `SrcOverLayer`, ahead of `normalize`, which would copy an item once for each layer around it. The
result lies on the second argument. -/
def spliced (layer : Layer) : Layer → Layer :=
  Layer.rec (fun base => base)
    (fun _ x body ofBelow ofBody base =>
      pick (x.onlyGroups ⊓ body.all (·.blend.isSrcOver)) (ofBody (ofBelow base)) (.item (ofBelow base) x (ofBody .empty)))
    layer

/-- Hard clips and bounds reach each item as its window. That makes a clip around a layer equal to one
inside, and bounds equal to a clip. It also gives `TightBounds`. -/
def normalize (layer : Layer) : Normalizer :=
  Layer.rec (fun _ _ _ => .empty)
    (fun below x _ ofBelow ofBody => pick x.isGroup (normalizeMatte below x ofBelow ofBody) (normalizeDraw x ofBelow ofBody))
    layer

end Layer

end

end Muskia
