using System.CommandLine;

var root = new RootCommand("The measurements behind the figures in the docs.");
foreach (
    Type type in typeof(Program)
        .Assembly.GetTypes()
        .Where(type => type.IsSubclassOf(typeof(Command)) && !type.IsAbstract)
)
{
    root.Subcommands.Add((Command)Activator.CreateInstance(type)!);
}

return root.Parse(args).Invoke();
