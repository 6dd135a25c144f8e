import Muskia.Model.World
import Muskia.Spec.Notation

open Muskia Muskia.Notation
noncomputable section

/-- A pixel, and Skia's premultiplied colour there. -/
structure Probe where
  (x y r g b a : Nat)

/-- The layers whose bounds the semantics lets Skia honour or ignore. -/
def openBounds : Cmd → List Symbol → List Symbol
  | .seq first second, found => openBounds first (openBounds second found)
  | .save body, found => openBounds body found
  | .saveLayer l body, found =>
    match l.bounds with
    | some _ => bif l.mayIgnoreBounds then l.boundsKey :: openBounds body found else openBounds body found
    | none => openBounds body found
  | _, found => found

/-- Whether some way of settling those passes the test. -/
def someWay (test : (Symbol → Bool) → Bool) : List Symbol → (Symbol → Bool) → Bool
  | [], honours => test honours
  | key :: rest, honours =>
    someWay test rest honours || someWay test rest fun s => !Nat.beq s key && honours s

def allNear (slack : Nat) (meanings : Model.Meanings) (picture : Cmd) : List Probe → Bool
  | [] => true
  | p :: rest => Model.near slack p.r p.g p.b p.a (Model.pixel meanings picture p.x p.y) &&
    allNear slack meanings picture rest

/-- One world gives Skia's colour at every probe. A program has one corner radius, one colour matrix
and one mode beyond Porter and Duff's, so it does not matter how their symbols are numbered. -/
def agrees (slack : Nat) (picture : Cmd) (radius : Num) (mode : Model.Mode)
    (matrix : Model.ColorMatrix) (probes : List Probe) : Bool :=
  someWay (fun honours => allNear slack ⟨fun _ => radius, fun _ => mode, fun _ => matrix, honours⟩
    picture probes) (openBounds picture []) fun _ => true
