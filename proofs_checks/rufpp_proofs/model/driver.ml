(* Answers questions with the extracted model. Each line is a name and then lists of integers, with
   ';' between them. *)

let list_of text = List.map Z.of_string (List.filter (( <> ) "") (String.split_on_char ' ' text))

let answer line =
  match String.split_on_char ';' line with
  | name :: rows -> (
      match List.map list_of rows with
      | numbers :: path :: labels :: items ->
          let asked = Extracted.{ numbers; path; labels; items } in
          List.assoc name (Extracted.procedures asked @ Extracted.definitions asked) ()
      | _ -> failwith "a question has at least three lists")
  | [] -> failwith "a question has a name"

let () =
  (* The model recurses deeply, and each collection scans the whole stack. *)
  Gc.set { (Gc.get ()) with minor_heap_size = 1 lsl 21 };
  try
    while true do
      print_endline (String.concat " " (List.map Z.to_string (answer (read_line ()))))
    done
  with End_of_file -> ()
