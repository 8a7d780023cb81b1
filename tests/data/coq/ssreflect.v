(* Lemmas in the style of ssreflect, each with a propositional proof. *)
From Coq Require Import ssreflect ssrfun ssrbool.
Require Classical_Prop.
Import Classical_Prop (NNPP).
(* settings *)

Lemma swap_or (U V : Prop) : U \/ V -> V \/ U. Proof. by case=> h; [right | left]. Qed.
Lemma swap_and (U V : Prop) : U /\ V -> V /\ U. Proof. by move=> [u v]; split. Qed.
Lemma skips (U V : Prop) : (U -> V) -> V -> U -> V. Proof. by move=> f _ u; exact: (f u). Qed.
Lemma forward (U V : Prop) : (U -> V) -> U -> V.
Proof. move=> f u. have v : V by apply: f. suff: V by []. by []. Qed.
Lemma view (U V : Prop) : (U <-> V) -> U -> V. Proof. by move=> h /h. Qed.
Lemma view_back (U V : Prop) : (U <-> V) -> V -> U. Proof. by move=> h v; apply/h. Qed.
Lemma specializes (U V : Prop) : U -> (U -> V) -> V. Proof. by move=> u /(_ u). Qed.
Lemma same (U V : Prop) : U -> U. Proof. by []. Qed.
Lemma first (U V : Prop) : U /\ V -> U. Proof. move=> h. exact: h.1. Qed.
Lemma absurdly (U V : Prop) : False -> U. Proof. by []. Qed.
Lemma flips (U V W : Prop) : (U -> V -> W) -> V -> U -> W. Proof. move=> f v u. exact (f u v). Qed.
Lemma eliminates (U V : Prop) : U \/ V -> V \/ U. Proof. by elim=> x; auto. Qed.
Lemma without_loss (U V : Prop) : U /\ V -> V.
Proof. move=> h. have [u v] := h. wlog: / U; first by apply. done. Qed.
Lemma booleans (a b : bool) : a /\ ~~ b -> ~~ b. Proof. by move=> []. Qed.
Lemma relations (m n : nat) : m < n \/ m = n -> m = n \/ m < n. Proof. by case=> h; [right | left]. Qed.
Lemma restates : forall U V : Prop, U /\ V -> U. Proof. move=> U. exact (first U). Qed.
Lemma expands : forall U V : Prop, U /\ V -> U. Proof. move=> U V. exact (first U V). Qed.
Lemma refutes (U V : Prop) : ~ (U \/ V) -> U /\ V -> U /\ False. Proof. by move=> k [u _]; case: k; left. Qed.
Lemma nested (U V W : Prop) : (U \/ V) /\ (W /\ True) -> W /\ (V \/ U).
Proof. by move=> [[u | v] [w []]]; split; auto. Qed.
