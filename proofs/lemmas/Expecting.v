(** A word is offered in a log just if taking it adds no repair. The rest is the one lexeme that
    the resolver looks ahead. *)

From Siding Require Export Tails Expected Faults.

Section Expecting.
  Variable table : table.

  (** ** What a move costs *)

  Lemma pop_costs_nothing j log :
    is_after_operand (pop_up_to table j log) = is_after_operand log /\
    repairs_in (pop_up_to table j log) = repairs_in log.
  Proof.
    induction log as [|e older [IHafter IH]]; [easy|]. cbn [pop_up_to].
    destruct stacked_edge as [i|]; [destruct (is_tighter j i); [|destruct i]|];
      destruct e; simpl; now rewrite ?IHafter, ?IH.
  Qed.

  (** M or J, where a token that is meant for [after] an operand stands elsewhere. *)
  Definition misplaced (after : bool) (log : list entry) : nat :=
    if eqb after (is_after_operand log) then 0 else 1.

  Lemma place_cost from j s log :
    repairs_in (place table from j s log) =
    (if any from then 0 else 1) + misplaced (if j then true else false) log + repairs_in log.
  Proof.
    unfold place, misplaced. destruct j as [j|]; simpl.
    - destruct (pop_costs_nothing j log) as [-> ->]. now destruct is_after_operand.
    - destruct is_after_operand; simpl; rewrite ?(proj2 (pop_costs_nothing _ _)); lia.
  Qed.

  Lemma reopen_spec l log :
    match reopen table l log with
    | Some (log', tails) =>
        is_after_operand log' = is_after_operand log /\ repairs_in log' = repairs_in log /\
        existsb (waits_for l) tails = true /\ exists w, l = Word w /\ In w (awaited table log)
    | None => forall w, l = Word w -> ~ In w (awaited table log)
    end.
  Proof.
    induction log as [|e older IH]; [easy|].
    destruct e as [|from j s []|]; simpl; [| |destruct (right_at s) as [i|] eqn:Hi|];
      try (destruct reopen as [[]|]; [destruct IH as (Hafter & <- & ?)|]; simpl;
           now rewrite ?Hafter, ?Hi).
    pose proof (awaits_iff l (fitting s)) as Hawaits.
    pose proof (find_existsb (waits_for l) (fitting s)) as Hfind.
    destruct find as [longer|] eqn:Hfound.
    - apply find_some in Hfound as [_ Hwaits]. destruct longer; [easy|].
      destruct (proj1 Hawaits Hfind) as (w & ? & ?). simpl. repeat split; eauto using in_or_app.
    - assert (Hnot : forall w, l = Word w -> ~ In w (flat_map later_parts (fitting s))).
      { intros w ? ?. rewrite (proj2 Hawaits) in Hfind; [easy | eauto]. }
      destruct i; [destruct reopen as [[]|]|]; simpl.
      + destruct IH as (-> & -> & ? & w & ? & ?). rewrite Hi. repeat split; eauto using in_or_app.
      + intros w ? []%in_app_or; firstorder.
      + now rewrite app_nil_r.
  Qed.

  Definition same_or_dearer (log log' : list entry) : Prop :=
    log' = log \/ repairs_in log < repairs_in log'.

  Lemma supply_cost t : forall tails log, same_or_dearer log (supply table t tails log).
  Proof.
    induction t as [|inner part next IH]; intros tails log; [now left|]. right. cbn [supply].
    destruct existsb; [|edestruct IH as [->|H]; [|refine (PeanoNat.Nat.lt_trans _ _ _ _ H)]];
      rewrite place_cost; simpl; lia.
  Qed.

  Lemma closing_cost wanted open : forall log,
    same_or_dearer log (close_up_to table wanted open log).
  Proof.
    induction open as [|s outer IH]; intros log; simpl; [|destruct wanted]; try now left.
    destruct (supply_cost (assumed s) (fitting s) log) as [->|]; [apply IH|]. right.
    destruct (IH (supply table (assumed s) (fitting s) log)) as [->|]; lia.
  Qed.

  (** ** The lookahead *)

  Definition is_written (log : list entry) : Prop :=
    match log with Placed [] _ _ _ :: _ => False | _ => True end.

  (** [after] is the log once a lexeme is taken, for each next one. It has [count] repairs, and
      what a word finds offered there is offered in one of the two logs that [expected] reads. *)
  Definition steady (count : nat) (after : option lexeme -> list entry) : Prop :=
    (forall next, repairs_in (after next) = count /\ is_written (after next)) /\
    forall w, In w (offered table (after (Some (Word w)))) <->
              In w (offered table (after None) ++ offered table (after (Some (Name [])))).

  Lemma constant_steady log : is_written log -> steady (repairs_in log) (fun _ => log).
  Proof. split; [easy|]. intros w. rewrite in_app_iff. tauto. Qed.

  Lemma first_parts_iff after w :
    In w (first_parts table after) <-> any (begun_by table after (Word w)) = true.
  Proof.
    unfold first_parts. rewrite any_iff, in_map_iff. setoid_rewrite in_begun_by.
    setoid_rewrite filter_In. split; intros [p H]; exists p; intuition congruence.
  Qed.

  Lemma offered_going_on from j tails older next w :
    any tails = true -> ends table next tails = false ->
    In w (offered table (Placed from j (stage_of table next tails) false :: older)) <->
    can_go_on table (Some (Word w)) tails = true.
  Proof.
    intros (t & Ht%filter_In)%(some_is_chosen table next) Hends.
    apply nearest_spec in Ht as [[_ Hchosen]%filter_In _]. unfold offered. simpl.
    destruct edge_before eqn:Hedge.
    2: { apply complete_iff in Hedge. unfold is_chosen at 1 in Hchosen.
    now rewrite Hedge, Hends in Hchosen. }
    rewrite in_app_iff, orb_true_iff, first_parts_iff, ends_list_iff, word_iff, !in_flat_map.
    apply or_iff_compat_l. setoid_rewrite filter_In. unfold is_chosen. rewrite Hends.
    split; intros [u H]; exists u; [tauto | now destruct u].
  Qed.

  Lemma stage_steady count tails after : any tails = true ->
    (forall a b, ends table a tails = ends table b tails -> after a = after b) ->
    (forall next, repairs_in (after next) = count /\ exists from j older,
       from <> [] /\ after next = Placed from j (stage_of table next tails) false :: older) ->
    steady count after.
  Proof.
    intros Hany Hsame Hshape. split.
    { intros next. destruct (Hshape next) as (? & [|] & ? & ? & ? & E); [easy|].
      now rewrite E at 2. }
    intros w. rewrite in_app_iff.
    pose proof (Hsame (Some (Word w)) None) as Hending.
    pose proof (Hsame (Some (Word w)) (Some (Name []))) as Hgoing.
    destruct (Hshape (Some (Name []))) as (_ & from & j & older & _ & E).
    pose proof (offered_going_on from j tails older (Some (Name [])) w Hany) as Hoffered.
    rewrite <- E in Hoffered. unfold ends in Hending, Hgoing, Hoffered.
    destruct (forallb is_complete tails); [rewrite <- Hending, <- Hgoing; tauto|].
    destruct (existsb is_complete tails); [|rewrite <- Hending, <- Hgoing; tauto].
    destruct (can_go_on table (Some (Word w)) tails); [rewrite Hgoing | rewrite Hending];
      try rewrite Hoffered; intuition discriminate.
  Qed.

  Lemma stage_of_ends a b tails :
    ends table a tails = ends table b tails -> stage_of table a tails = stage_of table b tails.
  Proof. unfold stage_of, is_chosen. now intros ->. Qed.

  (** ** Each role

      Whatever comes next, [role] applies if [applies] holds, and leaves [count] repairs. *)

  Definition behaves (role : option lexeme -> option (list entry)) (applies : Prop) (count : nat) :=
    ~ applies /\ (forall next, role next = None) \/
    applies /\ exists after, steady count after /\ forall next, role next = Some (after next).

  Definition among (l : lexeme) (words : list word) : Prop := exists w, l = Word w /\ In w words.

  Lemma first_part_behaves w after log :
    behaves (fun next => as_first_part table (Word w) next after log)
            (In w (first_parts table after)) (misplaced after log + repairs_in log).
  Proof.
    unfold behaves, as_first_part. rewrite first_parts_iff.
    destruct (any (begun_by table after (Word w))) eqn:Hany; [right | left; now destruct begun_by].
    split; [easy|]. rewrite <- (any_map tail_of) in Hany. set (tails := map tail_of _) in *.
    set (found := fun next => find (fun p => is_chosen table next tails (tail_of p))
                                   (begun_by table after (Word w))).
    assert (Hfound : forall next, exists p, found next = Some p /\ stands after p = true).
    { intros next.
      destruct (some_is_chosen table next tails Hany) as (? & (p & <- & Hp)%in_map_iff & ?).
      destruct (found next) as [q|] eqn:E; [|now rewrite (find_none _ _ E p Hp) in *].
      apply find_some in E as [?%in_begun_by _]. now exists q. }
    exists (fun next => place table [Word w]
              match found next with Some p => option_map Finite (left_level p) | None => None end
              (stage_of table next tails) log).
    split; [apply (stage_steady _ tails _ Hany)|].
    - intros a b E. rewrite (stage_of_ends a b tails E). unfold found, is_chosen. now rewrite E.
    - intros next. split; [|now repeat eexists]. destruct (Hfound next) as (p & -> & Hp).
      rewrite place_cost. unfold stands in Hp. now destruct left_level, after.
    - intros next. fold (found next). now destruct (Hfound next) as (p & -> & _).
  Qed.

  Lemma operand_behaves l log :
    behaves (fun next => as_operand table l next log)
            match l with Word w => In w (first_parts table false) | Name _ => True end
            (misplaced false log + repairs_in log).
  Proof.
    destruct l; [|apply first_part_behaves]. right. split; [easy|]. eexists. split; [|reflexivity].
    rewrite <- (place_cost [Name spelling] None (Stage (Ends None) [Ends None]) log :
                _ = misplaced false log + repairs_in log).
    now apply constant_steady.
  Qed.

  Lemma infix_behaves l log :
    behaves (fun next => as_first_part table l next true log)
            match l with Word w => In w (first_parts table true) | Name _ => False end
            (misplaced true log + repairs_in log).
  Proof.
    destruct l; [|apply first_part_behaves]. left. split; [easy|]. unfold as_first_part, begun_by.
    now induction (patterns table).
  Qed.

  Lemma later_part_behaves l log :
    behaves (fun next => as_later_part table l next log) (among l (awaited table log))
            (misplaced true log + repairs_in log).
  Proof.
    unfold as_later_part. generalize (reopen_spec l log). destruct reopen as [[log' tails]|].
    - intros (Hafter & Hcount & Hwaits & ?). right. split; [easy|]. eexists. split; [|reflexivity].
      apply (stage_steady _ (flat_map (after_operand_and l) tails)).
      + now rewrite any_flat_map.
      + now intros a b ->%stage_of_ends.
      + split; [|now repeat eexists]. rewrite place_cost. unfold misplaced.
        now rewrite Hafter, Hcount.
    - left. firstorder.
  Qed.

  Lemma end_of_list_behaves l log : is_written log ->
    behaves (fun next => as_end_of_list table l next log)
            (among l match log with
                     | Placed _ _ s _ :: _ => flat_map list_ends (fitting s)
                     | _ => []
                     end)
            (repairs_in log).
  Proof.
    destruct log as [|[|[|first from] j s ?|] older]; try easy; intros _;
      try (left; split; [now intros (? & _ & []) | easy]).
    unfold behaves, among, as_end_of_list. rewrite <- ends_list_iff.
    destruct any eqn:Hany; [right | now left]. split; [easy|]. eexists. split; [|reflexivity].
    apply (stage_steady _ _ _ Hany); [now intros a b ->%stage_of_ends | now repeat eexists].
  Qed.

  Lemma steady_ext count a b : (forall next, b next = a next) -> steady count a -> steady count b.
  Proof. unfold steady. intros E. now setoid_rewrite E. Qed.

  (** ** Taking a lexeme *)

  Lemma fallback_costs l log : (forall next, as_later_part table l next log = None) ->
    exists count, repairs_in log < count /\
      steady count (fun next => match as_part_further_out table l next log with
                                | Some log => log | None => SetAside l :: log end).
  Proof.
    intros Hnone. unfold as_part_further_out. set (wanted := fun s : stage => _).
    assert (Haside : exists count,
    repairs_in log < count /\ steady count (fun _ => SetAside l :: log)).
    { eexists. split; [|now apply constant_steady]. simpl. lia. }
    destruct existsb; [|exact Haside]. destruct Haside as (count & ? & Haside).
    destruct (later_part_behaves l (close_up_to table wanted (holes log) log))
      as [[_ E]|(_ & after & Hsteady & E)].
    - exists count. split; [easy|]. revert Haside. apply steady_ext. intros. now rewrite E.
    - eexists. split; [|refine (steady_ext _ _ _ _ Hsteady); intros; now rewrite E].
      destruct (closing_cost wanted (holes log) log) as [Hsame|]; [|lia].
      specialize (E None). now rewrite Hsame, Hnone in E.
  Qed.

  (** Either [role] applies, and gives what is sought, or the next role is tried. *)
  Ltac try_role H E :=
    destruct H as [[? E]|(? & after & Hsteady & E)];
    [|eexists; split; [refine (steady_ext _ _ _ _ Hsteady); intros next;
                       repeat match goal with H : forall _, _ = _ |- _ => rewrite H end;
                         reflexivity|]].

  Lemma take_cost l log : is_written log -> exists count,
    steady count (fun next => take table l next log) /\
    forall w, l = Word w -> (In w (offered table log) <-> count = repairs_in log).
  Proof.
    intros Hwritten. unfold take, in_a_role, as_operator, offered.
    pose proof (later_part_behaves l log) as Hlater. pose proof (infix_behaves l log) as Hinfix.
    pose proof (operand_behaves l log) as Hoperand.
    pose proof (end_of_list_behaves l log Hwritten) as Hend.
    unfold misplaced, among in *. destruct (is_after_operand log).
    1: try_role Hlater Elater; [try_role Hinfix Einfix; [try_role Hoperand Eoperand|]|].
    5: try_role Hoperand Eoperand;
       [try_role Hend Eend; [try_role Hlater Elater; [try_role Hinfix Einfix|]|]|].
    1, 5: destruct (fallback_costs l log Elater) as (count & ? & Hsteady); exists count; split;
      [refine (steady_ext _ _ _ _ Hsteady); intros; now rewrite Eoperand, ?Eend, Elater, Einfix|].
    all: intros w ->; rewrite in_app_iff; rewrite ?word_iff in *; simpl; intuition lia.
  Qed.

  Lemma read_before_steady lexemes : forall log, is_written log ->
    exists count, steady count (fun next => read_before table next lexemes log).
  Proof.
    induction lexemes as [|l rest IH]; intros log Hwritten; [eexists; now apply constant_steady|].
    destruct (take_cost l log Hwritten) as (count & Hsteady & _).
    destruct rest as [|next rest]; [now exists count|].
    apply (IH (take table l (Some next) log)), Hsteady.
  Qed.

  Lemma read_app before after : forall log,
    read table (before ++ after) log =
    read table after (read_before table (hd_error after) before log).
  Proof.
    induction before as [|l rest IH]; intros log; simpl; [|rewrite IH; destruct rest]; easy.
  Qed.

  Lemma expected_exact lexemes w :
    In w (expected table lexemes) <-> repairs table (lexemes ++ [Word w]) = repairs table lexemes.
  Proof.
    unfold expected, repairs. rewrite <- (app_nil_r lexemes) at 4. rewrite !read_app. simpl.
    destruct (read_before_steady lexemes [] I) as (count & Hcount & <-).
    destruct (Hcount None) as [-> _], (Hcount (Some (Word w))) as [<- Hwritten].
    destruct (take_cost (Word w) _ Hwritten) as (count' & [Hcount' _] & H).
    destruct (Hcount' None) as [-> _]. now apply H.
  Qed.
End Expecting.
