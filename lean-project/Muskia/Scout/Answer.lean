import Muskia.Check.Unround
import Muskia.Scout.Compile
import Muskia.Scout.Read
/-!
# The scout's answers

A question is a line: whether the step may round, the paints that it may have rounded, and a patch with
its terms written into it. The answer is a line too: the strongest claim that holds at all changed places,
and then that of each.
-/

namespace Muskia.Scout

#eval [``checkPlace, ``checkRounded, ``Canvas.dissolves, ``Cmd.bounding, ``Known.exact, ``Known.loose, ``Known.inLayer,
  ``Known.after, ``Known.under, ``Known.over].forM (discard <| compile [``pick, ``both, ``either, ``Layer.without] ·)

/-- What is known at a place, for an exact claim and for a loose one. Most places need only the first. -/
abbrev Both := Known × Thunk Known

def Both.map (known : Both) (step : Known → Known) : Both := (step known.1, known.2.map step)

def Both.under (known : Both) : Guarantee → Known
  | .exact => known.1
  | .loose => known.2.get

structure Claim where
  name : String
  guarantee : Guarantee
  rounds : Bool

/-- From the strongest to the weakest. -/
def claims : List Claim :=
  [⟨"exact", .exact, false⟩, ⟨"loose", .loose, false⟩, ⟨"exact-rounded", .exact, true⟩, ⟨"loose-rounded", .loose, true⟩]

/-- For the name of each claim, whether it holds there. -/
abbrev Place := List (String × Thunk Bool)

def Place.of (holds : Claim → Bool) : Place := claims.map fun claim => (claim.name, .mk fun _ => holds claim)

def holdsAt (places : List Place) (claim : Claim) : Bool := places.all fun place => (place.lookup claim.name).any Thunk.get

def strongest (places : List Place) : String := (claims.find? (holdsAt places)).elim "none" (·.name)

unsafe def holds (fresh : Option (List Paint)) (a b : Cmd) (known : Both) (last : Bool) (claim : Claim) : Bool :=
  if claim.rounds then fresh.any (Program.checkRounded claim.guarantee · a b (known.under claim.guarantee) last)
  else Program.checkPlace a b (known.under claim.guarantee) last

/-- A patch that has been read: its two terms, and its places as `Patch.all` would find them. -/
structure Change where
  (before after : Cmd)
  places : Both → Bool → List Place

unsafe def change (fresh : Option (List Paint)) : Reader Change := do
  match ← word with
  | "same" =>
    let a ← commands
    return ⟨a, a, fun _ _ => []⟩
  | "changed" =>
    let (a, b) := (← commands, ← commands)
    return ⟨a, b, fun known last => [.of (holds fresh a b known last)]⟩
  | "seq" =>
    let (⟨a, b, first⟩, ⟨c, d, second⟩) := (← change fresh, ← change fresh)
    return ⟨.seq a c, .seq b d, fun known last => first known false ++ second (known.map (Program.Known.after · a)) last⟩
  | "under" =>
    let (⟨a, b, first⟩, ⟨c, d, second⟩) := (← change fresh, ← change fresh)
    return ⟨.seq a c, .seq b d, fun known last =>
      first (known.map (Program.Known.under · a c)) false ++ second (known.map (Program.Known.over · a)) last⟩
  | "save" =>
    let ⟨a, b, body⟩ ← change fresh
    return ⟨.save a, .save b, fun known _ => body known true⟩
  | "saveLayer" =>
    let (layer, ⟨a, b, body⟩) := (← next, ← change fresh)
    return ⟨.saveLayer layer a, .saveLayer layer b, fun known _ => body (known.map (Program.Known.inLayer · layer)) true⟩
  | "dissolved" =>
    let (layer, bounds, ⟨a, b, body⟩) := (← next, ← next, ← change fresh)
    let clip := Program.Cmd.bounding bounds
    let (before, after) := (.saveLayer layer a, .save (.seq clip b))
    return ⟨before, after, fun known last =>
      let inside := Thunk.mk fun _ => body (known.map (Program.Known.after · clip)) true
      [.of fun claim =>
        let here := known.under claim.guarantee
        Program.Canvas.dissolves here.canvas here.sharp layer bounds a && holdsAt inside.get claim ||
          holds fresh before after known last claim]⟩
  | word => unknown word

unsafe def question : Reader (List String) := do
  let (mayRound, fresh) : Bool × List Paint := (← next, ← next)
  let places := (← change (if mayRound then some fresh else none)).places (Program.Known.exact, Program.Known.loose) true
  let each := places.map (strongest [·])
  return (if each.contains "none" then "none" else strongest places) :: each

unsafe def answer (questions : String) : IO Unit := do
  for line in questions.split '\n' do
    match question.run { unread := (line.split ' ').toStringList } with
    | .ok claims _ => IO.println (" ".intercalate claims)
    | .error cause _ => throw (.userError cause)

end Muskia.Scout
