using Ampl.Cli;
using Ampl.Commands;
using Hosting;

return ProcessSetup.Run("ampl", Session.StackSize, () => Launcher.Run(args));
