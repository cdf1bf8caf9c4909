(** A token that stays on the stack with its own precedence stays there with the loosest one. *)

From Siding Require Export Determinism Repair LateHole.

Section Reopening.
  Variables (juxt : juxtaposition) (t : token) (level : N).
  Hypothesis Hfinite : right_of t = Some (Finite level).
  Hypothesis Hcaller : from_caller t = true.

  Definition change (u : token) : token := if same_token u t then with_hole u else u.
  Definition change_item (x : item) : item :=
    if same_token (last_part x) t then ending_in_hole x else x.
  Definition change_state (s : state) : state :=
    State (mode_of s) (output s) (map change_item (stack s)) (map change (input s)).

  (** How often [t] is still in play. No rule adds to this, and one that pops [t] takes from it. *)
  Definition copies (s : state) : nat :=
    count_occ same_token (map last_part (stack s)) t + count_occ same_token (input s) t.

  (** Settles each comparison with [t], and drops the cases that its edge or origin rules out. *)
  Ltac is_it_t :=
    unfold change_item, change; cbn -[same_token];
    repeat match goal with
    | |- context [same_token ?u t] =>
        let E := fresh "E" in destruct (same_token u t) as [E|];
        [try (exfalso; rewrite <- E in Hfinite, Hcaller; discriminate)|]
    end.

  Lemma fires_copies n s next : fires juxt n s next -> copies next <= copies s.
  Proof. destruct 1; try destruct right; is_it_t; lia. Qed.

  Lemma run_copies s numbers last : run (fires juxt) s numbers last -> copies last <= copies s.
  Proof. induction 1 as [|? ? ? ? ? H%fires_copies]; lia. Qed.

  Lemma right_edge_last x : right_edge x = right_of (last_part x).
  Proof. now destruct x. Qed.

  Lemma right_edge_hole x : right_edge (ending_in_hole x) = Some Hole.
  Proof. now destruct x. Qed.

  Lemma fires_changed n s next :
    fires juxt n s next -> copies s <= copies next ->
    fires juxt n (change_state s) (change_state next).
  Proof.
    unfold change_state, copies. destruct 1; try destruct right; cbn -[same_token]; is_it_t.
    all: unfold with_hole; simpl; intros Hkept; try (exfalso; lia).
    all: try solve [econstructor; eassumption].
    all: try solve [econstructor; eauto using right_edge_hole, finite_tighter_than_hole,
                                              tighter_finite].
    all: rewrite right_edge_last in *; congruence.
  Qed.

  Lemma run_changed s numbers last :
    run (fires juxt) s numbers last -> copies s <= copies last ->
    run (fires juxt) (change_state s) numbers (change_state last).
  Proof.
    induction 1 as [|s n next numbers last Hfires Hrun IH]; intros Hkept; [constructor|].
    pose proof (fires_copies _ _ _ Hfires). pose proof (run_copies _ _ _ Hrun).
    econstructor; [apply fires_changed; [eassumption | lia] | apply IH; lia].
  Qed.

  Lemma change_none tokens : count_occ same_token tokens t = 0 -> map change tokens = tokens.
  Proof.
    induction tokens as [|u rest IH]; [easy|]. cbn -[same_token]. unfold change at 1.
    destruct (same_token u t); [discriminate|]. now intros ->%IH.
  Qed.

  Lemma change_no_item ops :
    count_occ same_token (map last_part ops) t = 0 -> map change_item ops = ops.
  Proof.
    induction ops as [|x below IH]; [easy|]. cbn -[same_token]. unfold change_item at 1.
    destruct (same_token (last_part x) t); [discriminate|]. now intros ->%IH.
  Qed.

  Lemma reopening before after numbers m out above x below rest :
    ~ In t (before ++ after) -> last_part x = t ->
    run (fires juxt) (start (before ++ t :: after)) numbers
        (State m out (above ++ x :: below) rest) ->
    run (fires juxt) (start (before ++ with_hole t :: after)) numbers
        (State m out (above ++ ending_in_hole x :: below) rest).
  Proof.
    intros Honce%(count_occ_not_In same_token) Hx Hrun. rewrite count_occ_app in Honce.
    generalize (run_copies _ _ _ Hrun), (run_changed _ _ _ Hrun). unfold copies, change_state.
    cbn [start mode_of output stack input]. rewrite !map_app, !count_occ_app. cbn [map].
    rewrite Hx, !count_occ_cons_eq by reflexivity. cbn [count_occ]. intros Hcopies.
    rewrite !change_none, !change_no_item by lia. unfold change, change_item. rewrite Hx.
    destruct (same_token t t); [|contradiction]. intros H. apply H. lia.
  Qed.
End Reopening.
