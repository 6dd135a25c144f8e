import Muskia.Check.Compare
import Muskia.Check.Tidy
/-!
# A second look at pictures whose normal forms differ

One picture may draw in bands what the other draws whole, so they are compared band by band. And they
may be the same once they are tidied.
-/

namespace Muskia

noncomputable section

/-- The boxes on the surface of its aliased rectangular clips and its rectangular holes, in front of the given ones. -/
def Cmd.hardBoxes (cmd : Cmd) : Canvas → List Rect → List Rect :=
  Cmd.rec (fun _ => id) (fun cmd _ first second canvas rest => first canvas (second (cmd.after' canvas) rest))
    (fun _ _ => id)
    (fun isDifference shape canvas rest =>
      pick ((shape.edge.isHard ⊔ isDifference) ⊓ shape.outline.same .rect) (shape.hull' canvas.space.matrix :: rest) rest)
    (fun _ _ _ => id) (fun _ body => body) (fun _ _ body => body) (fun _ _ => id) cmd

def atMost {α : Type} (count : Nat) (items : List α) : Bool :=
  Nat.ble (List.rec (nat_lit 0) (fun _ _ => Nat.succ) items) count

/-- The boxes that only `b` clips to. Where there are many, none are worth their time. -/
def Cmd.newBoxes (a b : Cmd) (canvas : Canvas) : List Rect :=
  let old := a.hardBoxes canvas []
  let new := those (fun box => !exist box.same old) (b.hardBoxes canvas [])
  pick (atMost 256 old ⊓ atMost 8 new) new []

/-- The two sides of a row, or else of a column. -/
def Rect.halves (box : Rect) (isRow : Bool) (cut : Num) : Rect × Rect :=
  pick isRow (⟨box.left, box.top, box.right, cut⟩, ⟨box.left, cut, box.right, box.bottom⟩)
    (⟨box.left, box.top, cut, box.bottom⟩, ⟨cut, box.top, box.right, box.bottom⟩)

/-- Runs the test on both sides of the cut, if that passes through the box. -/
def onBothSides (isRow : Bool) (cut : Num) (test : Rect → Bool) (box : Rect) : Bool :=
  let halves := box.halves isRow cut
  pick (halves.1.isEmpty' ⊔ halves.2.isEmpty') (test box) (test halves.1 ⊓ test halves.2)

/-- Runs the test on each part that the rows, or else the columns, of the boxes cut a box into. -/
def inEachBand (isRow : Bool) (boxes : List Rect) (test : Rect → Bool) : Rect → Bool :=
  List.rec test
    (fun box _ rest => onBothSides isRow (pick isRow box.top box.left) (onBothSides isRow (pick isRow box.bottom box.right) rest))
    boxes

/-- A tidied term has new boxes, which its normal form passes down. -/
def Layer.settled (layer : Layer) (sharp onTransparent : Bool) : Layer :=
  (layer.tidied sharp onTransparent).normalize sharp onTransparent .everywhere

/-- A mask and its content narrow each other in turn, so each side is settled twice. -/
def Layer.sameIn (a b : Layer) (sharp onTransparent : Bool) (box : Rect) : Bool :=
  let normal (layer : Layer) := layer.normalize sharp onTransparent ⟨box, []⟩
  let tidy (layer : Layer) := ((normal layer).settled sharp onTransparent).settled sharp onTransparent
  (normal a).same sharp [] (normal b) ⊔ (tidy a).same sharp [] (tidy b)

def Cmd.sameOnSecondLook (a b : Cmd) (canvas : Canvas) (sharp onTransparent : Bool) : Bool :=
  let term (cmd : Cmd) := (cmd.build canvas .empty).spliced .empty
  let same := (term a).sameIn (term b) sharp onTransparent
  let boxes := a.newBoxes b canvas
  !isNil boxes ⊓ inEachBand true boxes (fun band => same band ⊔ inEachBand false boxes same band) .everywhere ⊔ same .everywhere

end

end Muskia
