import Muskia.Check.Rewrite
/-!
# The comparison of two normal forms

It goes from the last item to the first. Items that are apart may change places, and an item that a
later one hides may be missing, or clipped away, on either side. Rectangles side by side may be one on the second side.
-/

namespace Muskia

noncomputable section

/-- Compares a term with another, outside the areas that later items hide. The flag is `sharp`. -/
abbrev Comparer := Bool → List Area → Layer → Bool

def Shader.isSolid : Shader → Bool
  | .solid _ _ _ => true
  | _ => false

/-- Whether it is a difference clip that takes away only what is hidden. -/
def Region.cutsOnlyHidden (region : Region) (sharp : Bool) (hidden : List Area) : Bool :=
  region.isDifference ⊓ exist (·.holdsShape sharp region) hidden

def Area.whereShown (area : Area) (sharp : Bool) (hidden : List Area) : Area :=
  ⟨area.hull, those (!·.cutsOnlyHidden sharp hidden) area.regions⟩

namespace Item

def sameSource (x : Item) (sameBody : Comparer) (sharp : Bool) (hidden : List Area) (y : Item) (other : Layer) : Bool :=
  match x.source, y.source with
  | .shader a s, .shader b t => s.same t ⊓ (s.isSolid ⊔ a.same sharp b)
  | .group, .group => sameBody sharp hidden other
  | .imageFilter a s, .imageFilter b t => s.same t ⊓ a.same false b ⊓ sameBody false [] other
  | _, _ => false

def same (x : Item) (sameBody : Comparer) (sharp : Bool) (hidden : List Area) (y : Item) (other : Layer) : Bool :=
  (x.area.same sharp y.area ⊔ (x.area.whereShown sharp hidden).same sharp (y.area.whereShown sharp hidden)) ⊓
    x.blend.same y.blend ⊓ sameLists Filter.same x.filters y.filters ⊓
    x.sameSource sameBody sharp hidden y other

def within (y : Item) (sharp : Bool) (box : Rect) : Item := ⟨Area.pruned ⟨box, y.area.regions⟩ sharp, y.source, y.filters, y.blend⟩

/-- Whether `box` and what is beyond it share out the pixels of the item's hull. -/
def isCutBy (y : Item) (sharp : Bool) (box : Rect) : Bool :=
  let rest := y.area.hull.beyond box
  (box.join rest).same y.area.hull ⊓ (box.adjoins rest ⊔ rest.adjoins box) ⊓ box.apart sharp rest

end Item

namespace Layer

/-- The term without an item that passes the test, if all above that one are hidden or apart from `box`.
With `mayCut`, the item may be the part of a larger one that lies in `box`. -/
def without (layer : Layer) (sharp mayCut : Bool) (hidden : List Area) (box : Rect) (test : Item → Layer → Bool) :
    Option Layer :=
  Layer.rec none
    (fun below y body found _ =>
      pick (test y body) (some below) <| pick (y.isHidden sharp hidden) found <|
      pick (box.apart sharp y.area.hull) (Option.rec none (some <| .item · y body) found) <|
      pick (y.isCutBy sharp box ⊓ test (y.within sharp box) body ⊓ mayCut)
        (some (.item below (y.within sharp (y.area.hull.beyond box)) body)) none)
    layer

def same (layer : Layer) : Comparer :=
  Layer.rec (fun sharp hidden other => other.all (·.isHidden sharp hidden))
    (fun _ x _ sameBelow sameBody sharp hidden other =>
      Option.rec (x.isHidden sharp hidden ⊓ sameBelow sharp hidden other)
        (sameBelow sharp (pick x.hides (x.area :: hidden) hidden))
        (other.without sharp (!x.isHidden sharp hidden) hidden x.area.hull (x.same sameBody sharp hidden)))
    layer

end Layer

end

end Muskia
