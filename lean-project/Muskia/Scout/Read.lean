import Muskia.Spec.Notation
/-!
# Reading terms

The scout gets the words of `Spec/Notation.lean` without their round brackets, and with `;;` before its
two sides. Having Lean elaborate them would take longer than checking them. Even reading them does, so
`again N` stands for the commands that were the Nth to end.
-/

namespace Muskia.Scout

open Notation

structure Input where
  unread : List String
  earlier : Array Cmd := #[]

abbrev Reader := EStateM String Input

def word : Reader String
  | ⟨first :: rest, earlier⟩ => .ok first ⟨rest, earlier⟩
  | input => .error "the question ends early" input

def nextIs (expected : String) : Reader Bool
  | ⟨unread, earlier⟩ => if unread.head? == some expected then .ok true ⟨unread.tail, earlier⟩ else .ok false ⟨unread, earlier⟩

def unknown {α : Type} (word : String) : Reader α := throw s!"the scout does not know the word {word}"

class Read (α : Type) where
  next : Reader α

export Read (next)

/-- Reads the arguments of a function, as many as it takes to give a `β`. -/
class Call (α β : Type) where
  call : α → Reader β

export Call (call)

variable {α β γ : Type}

instance : Call α α := ⟨pure⟩

@[noinline] def callNext (next : Reader α) (rest : β → Reader γ) (function : α → β) : Reader γ := do rest (function (← next))

instance [Read α] [Call β γ] : Call (α → β) γ := ⟨callNext next call⟩

partial def items [Read α] : Reader (List α) := do if ← nextIs "]" then pure [] else return (← next) :: (← items)

instance [Read α] : Read (List α) := ⟨word *> items⟩
instance : Read Bool := ⟨(· == "true") <$> word⟩

instance : Read Nat where
  next := do
    let text ← word
    (Lean.Syntax.decodeNatLitVal? text).elim (unknown text) pure

partial def number : Reader Num := do
  match ← word with
  | "neg" => neg <$> number
  | "f32" => f32 <$> number
  | "byte" => byte <$> next
  | "skByte" => skByte <$> next
  | text =>
    let some (digits, isFraction, exponent) := Lean.Syntax.decodeScientificLitVal? text | unknown text
    return OfScientific.ofScientific digits isFraction exponent

instance : Read Num := ⟨number⟩
instance : Read Row := ⟨call Row.mk⟩
instance : Read Straight := ⟨call Straight.mk⟩

/-- Reads a word, and then what its meaning asks for. -/
def oneOf (meanings : List (String × Reader α)) : Reader α := do
  let word ← word
  (meanings.lookup word).getD (unknown word)

/-- `words [f, .g]` reads the words `f` and `.g`, each with its arguments. -/
macro "words " type:ident " [" meanings:term,* "]" : term => do
  let entries ← meanings.getElems.mapM fun
    | `(.$name:ident) => `(($(Lean.quote ("." ++ name.getId.toString (escape := false))), call $(Lean.mkIdent (type.getId ++ name.getId))))
    | `($name:ident) => `(($(Lean.quote name.getId.toString), call $name))
    | _ => Lean.Macro.throwUnsupported
  `(oneOf (α := $type) [$entries,*])

instance [Read α] : Read (Option α) := ⟨oneOf [("none", pure none), ("some", some <$> next)]⟩
instance : Read Edge := ⟨words Edge [hard, soft, softPath, softRect]⟩

partial def shape : Reader Shape := do
  if ← nextIs "spelled" then return spelled (← next) (← shape)
  words Shape [rect, rrect, path, stroke, inverse, atLeast, image, near, glyphs]

instance : Read Shape := ⟨shape⟩
instance : Read Shader := ⟨words Shader [.solid, .opaque, .other, .gradient]⟩
instance : Read Filter := ⟨words Filter [.fade, .luma, .tint, .affine, .matrix]⟩
instance : Read Factor := ⟨words Factor [.zero, .one, .alpha, .inverse]⟩
instance : Read Blend := ⟨words Blend [srcOver, dstIn, .porterDuff, .mix, .other, .lcd]⟩
instance : Read Paint := ⟨words Paint [color, skColor, rgba, Paint.mk, uninterpreted]⟩
instance : Read (Option Rect) := ⟨oneOf [("none", pure none), ("box", call box)]⟩
instance : Read ImageFilter := ⟨call ImageFilter.mk⟩
instance : Read LayerPaint := ⟨words LayerPaint [layer, paddedLayer, filteredLayer, idlyFilteredLayer]⟩

def single : Reader Cmd := words Cmd
  [draw, translate, clip, untouched, drawOverlapping, foreign, concat, setMatrix, clipOut, drawPaint, skip]

def remember (cmd : Cmd) : Reader Cmd := modifyGet fun input => (cmd, { input with earlier := input.earlier.push cmd })

def recall (number : Nat) : Reader Cmd := do (← get).earlier[number]?.elim (unknown s!"again {number}") pure

partial def commands : Reader Cmd := do
  if ← nextIs "again" then recall (← next)
  else if ← nextIs ";;" then remember ((← commands) ;; (← commands))
  else if ← nextIs "save" then remember (save (← commands))
  else if ← nextIs "saveLayer" then remember (saveLayer (← next) (← commands))
  else remember (← single)

end Muskia.Scout
