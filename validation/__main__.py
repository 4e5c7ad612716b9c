from validation.page import PAGE, regenerated

PAGE.write_text(regenerated(), encoding="utf-8")
print(f"Wrote docs/{PAGE.name}")
