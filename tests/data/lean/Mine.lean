import Cutfree

/-! Theorems as a user would prove them. A test states each again, and proves it by the name of its
short proof, applied to the hypotheses. It knows those by their names, which begin with `h`. -/

theorem by_grind (p q : Prop) : (p ↔ q) ↔ p ∧ q ∨ ¬p ∧ ¬q := by grind
theorem associative (p q r : Prop) : ((p ↔ q) ↔ r) ↔ (p ↔ (q ↔ r)) := by grind
theorem peirce (p q : Prop) (h : (p → q) → p) : p := by grind
theorem by_simp (p q r : Prop) (hp : p) (hq : ¬q) : (p ∧ True → q ∨ r) ↔ r := by simp [hp, hq]
theorem by_simp_all (p q r : Prop) (h : p ↔ q) (h' : q ∨ r → False) : ¬p ∧ ¬r := by simp_all
theorem by_rintro (p q r : Prop) : p ∧ (q ∨ r) → p ∧ q ∨ p ∧ r := by
  rintro ⟨a, b | c⟩
  · exact .inl ⟨a, b⟩
  · exact .inr ⟨a, c⟩
theorem by_match {p q r : Prop} : (p ∨ q) ∨ r → p ∨ q ∨ r
  | .inl (.inl a) => .inl a
  | .inl (.inr b) => .inr (.inl b)
  | .inr c => .inr (.inr c)
theorem dummett (p q : Prop) : (p → q) ∨ (q → p) := by
  by_cases h : p
  · exact .inr fun _ => h
  · exact .inl fun a => absurd a h
theorem by_calc (p q r : Prop) (h : p ↔ q) (h' : q ↔ r) : p ∧ p ↔ r :=
  calc p ∧ p ↔ p := and_self_iff
    _ ↔ q := h
    _ ↔ r := h'
theorem by_rw (p q r : Prop) (h : p ↔ q) : p ∧ r → r ∧ q := by rw [h, and_comm]; exact id
theorem by_conv (p q r : Prop) (h : p ↔ q) : p ∧ r ↔ q ∧ r := by conv => lhs; rw [h]
theorem by_conv_right (p q r : Prop) (h : p ↔ q) : r ∨ ¬p ↔ r ∨ ¬q := by
  conv => lhs; arg 2; arg 1; rw [h]
theorem by_congr (p q r s : Prop) (h : p ↔ q) (h' : r ↔ s) : p ∧ r ↔ q ∧ s := by
  apply iff_of_eq; congr 1 <;> apply propext <;> assumption
theorem by_decide : ¬(True → False) ∧ (False ∨ True) := by decide
theorem by_obtain (p q : Prop) (h : p ∧ q) : q := by obtain ⟨_, b⟩ := h; assumption

theorem order_cases (a b : Nat) (h : a < b → a = 0) : a = 0 ∨ ¬a < b := by
  by_cases less : a < b
  · exact .inl (h less)
  · exact .inr less
theorem order_rintro (a b : Nat) : a < b ∧ (b < a ∨ a ≠ b) → a ≠ b ∨ b < a := by
  rintro ⟨_, h | h⟩ <;> simp only [h, or_true, ne_eq, not_false_eq_true, true_or]
theorem order_simp (a b : Int) (h : a < b) : (a < b → b = 0) ↔ b = 0 := by simp [h]
theorem order_match (a b : Nat) : a < b ∨ b ≤ a → b ≤ a ∨ a < b
  | .inl h => .inr h
  | .inr h => .inl h
theorem order_grind (a b : Nat) : (a < b → b = 0) ∨ (b = 0 → a < b) := by grind
theorem order_generalized (a b : Nat) (p : Prop) : ((a < b → p) → a < b) → a < b := by
  generalize (a < b) = q
  grind
theorem predicates {α : Type u} (P Q : α → Prop) (x y : α) : (P x → Q y) ∨ (Q y → P x) := by grind
theorem quantified (P : Nat → Prop) (q : Prop) : (∀ n, P n) ∧ (∃ n, P n) → q ∨ ∃ m, P m :=
  fun h => .inr h.2
theorem universal (P : Nat → Prop) (q : Prop) (h : q ∧ ∀ n, P n) : ∀ n, P n := h.2
theorem implicit (P : Nat → Prop) (q : Prop) : ((∀ {n}, P n) → q) → (∀ {n}, P n) → q :=
  fun f h => f h
theorem Is.it? (p q : Prop) (h : q) : q ∨ p := .inl h
theorem late (p : Prop) (h : p) (n : Nat) (h' : n = n + 0) : p ∧ n = n + 0 := ⟨h, h'⟩
theorem alike (p : Prop) (h : p) (p : Prop) (h' : p) : p ∧ p := ⟨h', (And.intro h h').2⟩
theorem alike_numerals (h : (0 : Nat) < 1) (h' : (0 : Int) < 1) :
    (0 : Int) < 1 ∧ (0 : Nat) < 1 := ⟨h', h⟩
theorem strings (s : String) : s = "a \"b\" \\ -/ »" → ¬¬s = "a \"b\" \\ -/ »" := fun h k => k h

def Stable (p : Prop) := ¬¬p → p
theorem folded (p q : Prop) (h : Stable p ∧ q) : Stable p := h.1
theorem unfolded (p : Prop) : Stable ¬p := fun h a => h fun k => k a

theorem Deep.name (p : Prop) : p → p := id
theorem cites (p q : Prop) : ¬¬((p → q) ∨ (q → p)) := fun k => k (Deep.name _ (dummett p q))
