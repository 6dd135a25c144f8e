import Muskia.Check.Paint
/-!
# Moving a layer's filters and soft clips onto what it holds

Each is a stage that the image of a layer goes through before it is blended. A stage goes as far in
as it can, so the result does not depend on how many layers the stages were spelled with.
-/

namespace Muskia

noncomputable section

inductive Stage where
  | clip (region : Region)
  | filter (filter : Filter)

def Item.black (x : Item) (alpha : Num) (rest : List Filter) : Item :=
  ⟨x.area, .shader .start (.solid .zero .zero .zero), pick (Nat.beq alpha Num.one) rest (.fade alpha :: rest), x.blend⟩

/-- `SubsumeLuma`: the luminance of white is black, and so is that of an opaque grey on an sRGB surface. -/
def Item.subsumeLuma (x : Item) (isIdeal : Bool) : Item :=
  match x.filters, x.source with
  | .luma :: rest, .shader _ (.solid r g b) =>
    pick (isGrey' r r g b ⊓ (isIdeal ⊔ Nat.beq r Num.one ⊔ Nat.beq r Num.zero)) (x.black r rest) x
  | .fade alpha :: .luma :: rest, .shader _ (.solid r g b) => pick (isGrey' .one r g b) (x.black alpha rest) x
  | _, _ => x

def Item.through (x : Item) (sharp : Bool) : Stage → Item
  | .clip region =>
    pick (region.spares sharp x.area.hull) x ⟨⟨x.area.hull, region :: x.area.regions⟩, x.source, x.filters, x.blend⟩
  | .filter filter =>
    pick (filter.fadesTo .one) x (Item.subsumeLuma ⟨x.area, x.source, join x.filters [filter], x.blend⟩ sharp)

namespace Stage

/-- Whether it changes no pixel that the item touches. -/
def spares (stage : Stage) (sharp : Bool) (x : Item) : Bool :=
  Stage.rec (·.spares sharp x.area.hull) (fun _ => false) stage

/-- Whether it makes no difference what lies below the item. -/
def ignoresBelow (stage : Stage) (sharp : Bool) (x : Item) : Bool :=
  Stage.rec (·.isHard sharp) (fun f => f.isAffine ⊔ f.keepsOpaque ⊓ x.isOpaque ⊓ x.area.isHard sharp) stage

/-- Whether applying it to each item gives the same image as applying it to them all. -/
def distributes (stage : Stage) (sharp : Bool) (layer : Layer) : Bool :=
  Layer.rec true
    (fun below x _ rest _ => x.blend.isSrcOver ⊓
      (stage.ignoresBelow sharp x ⊔ stage.spares sharp x ⊔
        below.all fun y => x.area.hull.apart sharp y.area.hull ⊔ stage.spares sharp y) ⊓ rest)
    layer

/-- Whether it may come before the item's own filters. -/
def commutes (stage : Stage) (x : Item) : Bool := Stage.rec (fun _ => true) (fun _ => isNil x.filters) stage

def distributed (stage : Stage) (sharp : Bool) (layer : Layer) : Layer :=
  Layer.rec .empty
    (fun _ x body below inner =>
      pick (x.isGroup ⊓ stage.commutes x ⊓ stage.distributes sharp body) (.item below x inner)
        (.item below (x.through sharp stage) body))
    layer

end Stage

namespace Layer

def append (below above : Layer) : Layer := Layer.rec below (fun _ x body rest _ => .item rest x body) above

def throughWhole (layer : Layer) (sharp : Bool) (stage : Stage) : Layer :=
  pick (stage.distributes sharp layer) (stage.distributed sharp layer)
    (.item .empty ((Item.plainGroup layer.hull).through sharp stage) layer)

/-- The hull of the lowest item. -/
def ground (layer : Layer) : Rect := Layer.rec .nowhere (fun below x _ rest _ => pick below.isEmpty x.area.hull rest) layer

/-- Cuts a term wherever all that follows is apart from all before, and takes each run through the stage.
The arguments are the items of the current run, and their hull. `ground` only makes a test fail early. -/
def throughRuns (layer : Layer) (sharp : Bool) (stage : Stage) (ground : Rect) : (Layer → Layer) → Rect → Layer :=
  Layer.rec (fun run _ => (run .empty).throughWhole sharp stage)
    (fun below x body rest _ run hull =>
      let run := fun base => run (.item base x body)
      let hull := x.area.hull.join hull
      pick (hull.apart sharp ground ⊓ below.all (hull.apart sharp ·.area.hull))
        ((rest id .nowhere).append ((run .empty).throughWhole sharp stage)) (rest run hull))
    layer

/-- `FoldFilter`, `FoldOpacity` and the same for a soft clip, as far as they hold. -/
def through (layer : Layer) (sharp : Bool) (stage : Stage) : Layer :=
  pick (stage.distributes sharp layer ⊔ !layer.all (·.blend.isSrcOver)) (layer.throughWhole sharp stage)
    (layer.throughRuns sharp stage layer.ground id .nowhere)

def filtered (layer : Layer) (sharp : Bool) (filters : List Filter) : Layer :=
  List.rec (motive := fun _ => Layer → Layer) id
    (fun filter _ rest layer => rest (layer.through sharp (.filter filter))) filters layer

def clipped (layer : Layer) (sharp : Bool) (regions : List Region) : Layer :=
  List.rec layer (fun region _ rest => rest.through sharp (.clip region)) regions

end Layer

end

end Muskia
