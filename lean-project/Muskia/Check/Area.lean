import Muskia.Check.Same
import Muskia.Layer.Term
/-!
# Areas

The flag `sharp` says that a pixel may be taken for a point. Without it, an answer holds either way.
-/

namespace Muskia

noncomputable section

namespace Rect

def nowhere : Rect := ⟨Nat.add Num.bias Num.bias, Nat.add Num.bias Num.bias, nat_lit 0, nat_lit 0⟩

def join (a b : Rect) : Rect := ⟨a.left.min b.left, a.top.min b.top, a.right.max b.right, a.bottom.max b.bottom⟩

def reach (box : Rect) (sharp : Bool) : Rect := pick sharp box box.roundOut'

def touchesNothing (box : Rect) (sharp : Bool) : Bool := (box.reach sharp).isEmpty'

/-- What is left of `whole` on the far side of `part`. -/
def beyond (whole part : Rect) : Rect :=
  pick (Nat.blt whole.left part.left) ⟨whole.left, whole.top, part.left, whole.bottom⟩ <|
  pick (Nat.blt whole.top part.top) ⟨whole.left, whole.top, whole.right, part.top⟩ <|
  pick (Nat.blt part.right whole.right) ⟨part.right, whole.top, whole.right, whole.bottom⟩
    ⟨whole.left, part.bottom, whole.right, whole.bottom⟩

/-- Whether the two are a rectangle cut in two, the first to the left or on top. -/
def adjoins (a b : Rect) : Bool :=
  Nat.beq a.top b.top ⊓ Nat.beq a.bottom b.bottom ⊓ Nat.beq a.right b.left ⊓ Nat.ble a.left b.left ⊓ Nat.ble a.right b.right ⊔
  Nat.beq a.left b.left ⊓ Nat.beq a.right b.right ⊓ Nat.beq a.bottom b.top ⊓ Nat.ble a.top b.top ⊓ Nat.ble a.bottom b.bottom

/-- Whether no pixel is touched by both. -/
def apart (sharp : Bool) (a b : Rect) : Bool :=
  let a := a.reach sharp
  let b := b.reach sharp
  Nat.ble a.right b.left ⊔ Nat.ble b.right a.left ⊔ Nat.ble a.bottom b.top ⊔ Nat.ble b.bottom a.top

end Rect

namespace Region

/-- Whether it wholly covers each pixel that `box` touches. -/
def spares (region : Region) (sharp : Bool) (box : Rect) : Bool :=
  pick region.isDifference (box.apart sharp (region.shape.reach' region.space.matrix region.key.pixels sharp))
    (box.within' (region.shape.hull' region.space.matrix) ⊓
      exist (box.reach sharp).within' (region.shape.cores' region.space.matrix))

def inverse (region : Region) : Region := ⟨region.shape, region.space, !region.isDifference, region.key⟩

def shapeHull (region : Region) (sharp : Bool) : Rect := region.shape.reach' region.space.matrix region.key.pixels sharp

/-- Whether its shape is just the pixels that its hull touches, however it is spelled. -/
def isBox (region : Region) (sharp : Bool) : Bool :=
  spares ⟨region.shape, region.space, false, region.key⟩ sharp (region.shapeHull sharp)

def isHard (region : Region) (sharp : Bool) : Bool := sharp ⊔ region.shape.edge.isHard ⊔ region.isDifference ⊓ region.isBox sharp

def same (sharp : Bool) (a b : Region) : Bool :=
  a.isDifference == b.isDifference ⊓
    (a.sameShape sharp b ⊔ a.isMoved sharp b ⊔
      a.isDifference ⊓ (a.shapeHull sharp).same (b.shapeHull sharp) ⊓ a.isBox sharp ⊓ b.isBox sharp)

/-- A hard region changes nothing the second time. -/
def isRepeated (region : Region) (sharp : Bool) (others : List Region) : Bool :=
  region.isHard sharp ⊓ exist (region.same sharp) others

def roundBox (region : Region) : Option RoundBox :=
  region.shape.outline.roundBox' region.shape.boxFromCorner' (region.shape.matrixToCorner' region.space.matrix)

/-- Whether it holds each point of the other's shape, where both have round corners. -/
def encloses (region inner : Region) : Bool :=
  !region.isDifference ⊓ (inner.shapeHull true).within' (region.shapeHull true) ⊓
    given inner.roundBox (fun a => given region.roundBox fun b => a.centres.within' b.centres ⊓ Nat.ble a.radius b.radius) ⊓
    every (fun core => exist core.within' (region.shape.cores' region.space.matrix)) (inner.shape.cores' inner.space.matrix)

/-- The list without one region that is the same as this one. -/
def takenFrom (region : Region) (sharp : Bool) (others : List Region) : Option (List Region) :=
  List.rec none
    (fun other rest found => pick (region.same sharp other) (some rest) (Option.rec none (some <| other :: ·) found))
    others

end Region

namespace Area

def meet (a b : Area) : Area := ⟨a.hull.meet' b.hull, join a.regions b.regions⟩

/-- The same area. Where edges are sharp none drifts, so a draw keeps to the hull of its shape. -/
def tightened (area : Area) (sharp : Bool) : Area :=
  pick sharp
    (List.rec area
      (fun shape _ _ => pick shape.isDifference area ⟨area.hull.meet' (shape.shapeHull true), area.regions⟩) area.regions)
    area

def withoutIdle (area : Area) (sharp : Bool) : Area :=
  ⟨area.hull, List.rec []
    (fun region _ rest => pick (region.spares sharp area.hull ⊔ region.isRepeated sharp rest) rest (region :: rest))
    area.regions⟩

/-- The same area, without the regions that make no difference. -/
def pruned (area : Area) (sharp : Bool) : Area := (area.tightened sharp).withoutIdle sharp

def isHard (area : Area) (sharp : Bool) : Bool := every (·.isHard sharp) area.regions
def hardPart (area : Area) (sharp : Bool) : Area := ⟨area.hull, those (·.isHard sharp) area.regions⟩
def softRegions (area : Area) (sharp : Bool) : List Region := those (!·.isHard sharp) area.regions

/-- Whether `outer` wholly covers each pixel that `inner` covers at all. -/
def within (sharp : Bool) (inner outer : Area) : Bool :=
  inner.hull.touchesNothing sharp ⊔ inner.hull.within' outer.hull ⊓
    every (fun region => region.spares sharp inner.hull ⊔ region.isRepeated sharp inner.regions) outer.regions

/-- Whether it wholly covers each pixel that the region's shape covers at all. -/
def holdsShape (area : Area) (sharp : Bool) (inner : Region) : Bool :=
  within sharp ⟨inner.shapeHull sharp, []⟩ area ⊔ sharp ⊓ (inner.shapeHull sharp).within' area.hull ⊓
    every (fun region => region.spares sharp (inner.shapeHull sharp) ⊔ region.encloses inner) area.regions

/-- Whether both have the same regions, in any order. -/
def sameRegions (sharp : Bool) (regions : List Region) : List Region → Bool :=
  List.rec isNil (fun region _ rest others => given (region.takenFrom sharp others) rest) regions

/-- It is for pruned areas. -/
def same (sharp : Bool) (a b : Area) : Bool := a.hull.same b.hull ⊓ sameRegions sharp a.regions b.regions

end Area

end

end Muskia
